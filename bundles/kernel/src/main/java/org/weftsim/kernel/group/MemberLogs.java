package org.weftsim.kernel.group;

import org.weftsim.jit.DontInline;
import org.weftsim.kernel.exec.WorkerContext;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.plugin.StateSaver;
import org.weftsim.kernel.timewarp.TimeWarpContext;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Members;

/** Lends the worker's checkpointer to one group's logs. */
final class MemberLogs implements Members {
  private final int[] lps;
  private final Stock view;
  private final Groups groups;
  private final StateSaver saver;

  MemberLogs(TimeWarpContext warp, Groups groups, int[] lps) {
    WorkerContext worker = warp.worker();
    this.lps = lps;
    this.view = worker.view();
    this.groups = groups;
    this.saver = worker.saver();
  }

  @Override
  public int count() {
    return lps.length;
  }

  @Override
  @DontInline
  public long take(int member) {
    int running = view.owner();
    view.bind(lps[member]);
    try {
      long row = view.row();
      saver.watch(row);
      long log =
          LpControlBlock.has(row, LpControlBlock.SPARE_LOG)
              ? LpControlBlock.spareLog(row)
              : saver.take(groups.of(row), lps.length);
      LpControlBlock.clear(row, LpControlBlock.SPARE_LOG);
      return log;
    } finally {
      view.bind(running);
    }
  }

  @Override
  public void restore(int member, long log) {
    view.bind(lps[member]);
    saver.restore(log);
    long row = view.row();
    if (LpControlBlock.has(row, LpControlBlock.SPARE_LOG)) {
      LpControlBlock.clear(row, LpControlBlock.SPARE_LOG);
      saver.discard(LpControlBlock.index(row), LpControlBlock.spareLog(row));
    }
  }

  @Override
  public void spare(int member, long log) {
    LpControlBlock.setSpareLog(view.row(lps[member]), log);
  }

  @Override
  public void discard(int member, long log) {
    saver.discard(LpControlBlock.index(view.row(lps[member])), log);
  }

  @Override
  public void release(int member, long log) {
    saver.release(LpControlBlock.index(view.row(lps[member])), log);
  }
}
