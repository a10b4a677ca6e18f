package org.weftsim.kernel.host;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;

/** What the running event has done beyond its own stock. None of it takes effect while it runs. */
@Contended
public final class Effects {
  private final Outbox outbox;
  private final LongStack cancelled = new LongStack();
  private @Nullable Printout printout;
  private int flags;
  private boolean stops;

  Effects(Pool pool) {
    this.outbox = new Outbox(pool);
  }

  void clear() {
    outbox.clear();
    if (flags != 0) {
      cancelled.clear();
      printout = null;
      flags = 0;
    }
  }

  void cancel(long count) {
    flags |= Slot.CANCELS;
    cancelled.push(count);
  }

  void finish() {
    flags |= Slot.FINISHES;
  }

  void stop() {
    stops = true;
  }

  public Outbox outbox() {
    return outbox;
  }

  /** Returns the {@link Slot} flags that sum up the rest. */
  public int flags() {
    return flags;
  }

  /** Returns the send counts of the timers that it has cancelled. */
  public LongStack cancelled() {
    return cancelled;
  }

  /** Returns what it has printed in speculation. */
  public Printout printout() {
    if (printout == null) {
      flags |= Slot.PRINTS;
      printout = new Printout();
    }
    return printout;
  }

  /** Returns whether a committed event has called {@code stop}. */
  public boolean stops() {
    return stops;
  }
}
