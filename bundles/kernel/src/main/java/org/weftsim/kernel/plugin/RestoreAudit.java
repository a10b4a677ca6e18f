package org.weftsim.kernel.plugin;

import java.util.HashMap;
import java.util.Map;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.lp.StockHash;
import org.weftsim.memory.Stock;

/**
 * Remembers the hash of the bound stock at a log, to verify a restore of that log. A hash costs
 * more than most logs do, so only a plugin's first logs get one, unless all are asked for.
 */
@Contended
final class RestoreAudit {
  /** Hashing this much takes a few milliseconds. */
  private static final long FIRST_BYTES = 4 << 20;

  /** What remembering a hash costs, in bytes hashed. */
  private static final long BYTES_PER_NOTE = 2 << 10;

  /** A checkpointer may give the same log again while the stock has not changed. */
  private static final class Note {
    long hash;
    int times;
  }

  private final Stock view;
  private final StockHash hash;

  /** By the LP's index, and then by the log. */
  private final Map<Integer, Map<Long, Note>> notes = new HashMap<>();

  private boolean everyLog;
  private long allowance;
  private int noted;

  RestoreAudit(Stock view) {
    this.view = view;
    this.hash = new StockHash(view);
  }

  void coverEveryLog() {
    everyLog = true;
  }

  /** Turns to a plugin that has yet to prove itself. */
  void restart() {
    allowance = FIRST_BYTES;
  }

  void taken(long log) {
    if (everyLog || allowance > 0) {
      note(log);
    }
  }

  @DontInline
  private void note(long log) {
    Note note =
        notes
            .computeIfAbsent(LpControlBlock.index(view.row()), _ -> new HashMap<>())
            .computeIfAbsent(log, _ -> new Note());
    note.hash = hash.ofStock();
    note.times++;
    noted++;
    allowance -= view.extent() + BYTES_PER_NOTE;
  }

  /** Returns false if the bound stock is known to differ from what it was at a log. */
  boolean mayBeAsAt(long log) {
    Map<Long, Note> own = noted == 0 ? null : notes.get(LpControlBlock.index(view.row()));
    Note note = own == null ? null : own.get(log);
    return note == null || note.hash == hash.ofStock();
  }

  void dropped(int index, long log) {
    if (noted > 0) {
      forget(index, log);
    }
  }

  @DontInline
  private void forget(int index, long log) {
    Map<Long, Note> own = notes.get(index);
    Note note = own == null ? null : own.get(log);
    if (own == null || note == null) {
      return;
    }
    noted--;
    if (--note.times == 0) {
      own.remove(log);
    }
    if (own.isEmpty()) {
      notes.remove(index);
    }
  }
}
