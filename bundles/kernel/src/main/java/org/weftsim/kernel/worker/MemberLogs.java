package org.weftsim.kernel.worker;

import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.plugin.Recovery;
import org.weftsim.memory.Stock;
import org.weftsim.spi.internal.Members;

/** Lends the worker's checkpointer to one group's logs. */
final class MemberLogs implements Members {
  private final int[] lps;
  private final Stock view;
  private final Groups groups;
  private final Recovery recovery;
  private final @Nullable Audit audit;

  MemberLogs(Parts parts, int[] lps) {
    this.lps = lps;
    this.view = parts.view();
    this.groups = parts.groups();
    this.recovery = parts.recovery();
    this.audit = parts.audit();
  }

  @Override
  public int count() {
    return lps.length;
  }

  @Override
  public long take(int member) {
    int running = view.owner();
    view.bind(lps[member]);
    try {
      long row = view.row();
      recovery.watch(row);
      long log =
          Annex.has(row, Annex.SPARE_LOG)
              ? Annex.spareLog(row)
              : recovery.take(groups.of(row), lps.length);
      Annex.clear(row, Annex.SPARE_LOG);
      if (audit != null) {
        audit.noteMember(log);
      }
      return log;
    } finally {
      view.bind(running);
    }
  }

  @Override
  public void restore(int member, long log) {
    view.bind(lps[member]);
    recovery.restore(log);
    long row = view.row();
    if (Annex.has(row, Annex.SPARE_LOG)) {
      Annex.clear(row, Annex.SPARE_LOG);
      recovery.discard(Annex.index(row), Annex.spareLog(row));
    }
    if (audit != null && !audit.isAsLogged(log)) {
      throw recovery.wrongRestore();
    }
  }

  @Override
  public void spare(int member, long log) {
    Annex.setSpareLog(giveUp(member, log), log);
  }

  @Override
  public void discard(int member, long log) {
    recovery.discard(Annex.index(giveUp(member, log)), log);
  }

  @Override
  public void release(int member, long log) {
    recovery.release(Annex.index(giveUp(member, log)), log);
  }

  /** Returns the row of a member whose log is no longer the group's. */
  private long giveUp(int member, long log) {
    if (audit != null) {
      audit.forgetMember(lps[member], log);
    }
    return view.row(lps[member]);
  }
}
