package org.weftsim.kernel.exec;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.LocalHashes;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;

/** What the running event has done beyond its own stock. None of it takes effect while it runs. */
@Contended
public final class Effects {
  private static final int LP_BITS = 24;

  private final Outbox outbox;
  private final LongStack finished = new LongStack();
  private final LongStack cancelled = new LongStack();
  private @Nullable EventOutput output;
  private @Nullable ModelStreams streams;
  private @Nullable Runnable cleanup;
  private @Nullable LocalHashes localHashes;
  private int flags;
  private boolean stops;

  Effects(Pool pool) {
    this.outbox = new Outbox(pool);
  }

  LocalHashes localHashes() {
    if (localHashes == null) {
      localHashes = new LocalHashes();
    }
    return localHashes;
  }

  void clear() {
    outbox.clear();
    if (localHashes != null) {
      localHashes = null;
    }
    if (flags != 0) {
      cancelled.clear();
      finished.clear();
      output = null;
      flags = 0;
    }
  }

  void cancel(int lp, long count) {
    flags |= Slot.CANCELS;
    cancelled.push((count << LP_BITS) | lp);
  }

  /** Returns the LP of an entry in {@link #cancelled}. */
  public static int lpOf(long timer) {
    return (int) timer & ((1 << LP_BITS) - 1);
  }

  /** Returns the send count of an entry in {@link #cancelled}. */
  public static long countOf(long timer) {
    return timer >>> LP_BITS;
  }

  void finish(int lp) {
    flags |= Slot.FINISHES;
    finished.push(lp);
  }

  /** Carries all of it out. Returns false, with nothing but sends done, if one was refused. */
  public boolean applyTo(EffectSink sink) {
    if (!sink.sendAll(outbox.first(), outbox.end())) {
      return false;
    }
    if (flags != 0) {
      applyRarer(sink);
    }
    return true;
  }

  @DontInline
  private void applyRarer(EffectSink sink) {
    for (int i = 0; i < cancelled.size(); i++) {
      sink.cancel(lpOf(cancelled.get(i)), countOf(cancelled.get(i)));
    }
    for (int i = 0; i < finished.size(); i++) {
      sink.finish((int) finished.get(i));
    }
    if (output != null) {
      sink.print(output);
    }
  }

  void stop() {
    stops = true;
  }

  ModelStreams streams(ModelStreams.Sink sink) {
    if (streams == null) {
      streams = ModelStreams.into(sink);
    }
    return streams;
  }

  /**
   * A print that was cut short may have left text in the streams' buffers, and their locks held.
   */
  void dropStreams() {
    streams = null;
  }

  void onAbandon(@Nullable Runnable action) {
    cleanup = action;
  }

  /** Lets go of what a suspended event holds, since it will never go on. */
  void abandon() {
    dropStreams();
    Runnable action = cleanup;
    cleanup = null;
    if (action != null) {
      action.run();
    }
  }

  public Outbox outbox() {
    return outbox;
  }

  /** Returns the {@link Slot} flags that sum up the rest. */
  public int flags() {
    return flags;
  }

  /** Returns the timers that it has cancelled. */
  public LongStack cancelled() {
    return cancelled;
  }

  /** Returns what it has printed in speculation. */
  EventOutput output() {
    if (output == null) {
      flags |= Slot.PRINTS;
      output = new EventOutput();
    }
    return output;
  }

  /** Returns whether a committed event has called {@code stop}. */
  public boolean stops() {
    return stops;
  }
}
