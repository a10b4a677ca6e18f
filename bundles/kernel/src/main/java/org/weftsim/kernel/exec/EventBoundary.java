package org.weftsim.kernel.exec;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Unwind;
import org.weftsim.jit.DontInline;
import org.weftsim.memory.Boundary;
import org.weftsim.memory.Leases;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Stock;
import org.weftsim.run.RunFailure;

/** What happens when one worker's event reaches beyond its own stock, or beyond its memory. */
@Contended
public final class EventBoundary implements Boundary {
  private static final long LARGEST_SPECULATIVE_ARRAY = 64 << 20;
  private static final int ARRAY_BYTES_PER_FUEL = 64;

  private final RunContext context;
  private final Stock view;
  private final EventRunner runner;
  private final TrafficSample traffic = new TrafficSample();

  private @Nullable Peers speculativePeers;
  private @Nullable Peers coastingPeers;
  private @Nullable Peers committedPeers;
  private boolean replayForbidden;
  private boolean alone;
  private long globalWrites;

  EventBoundary(RunContext context, Stock view, EventRunner runner) {
    this.context = context;
    this.view = view;
    this.runner = runner;
  }

  /** Sets whom a speculative event can reach, and whom it still can when it is replayed. */
  public void speculateWith(Peers peers, Peers inReplay) {
    speculativePeers = peers;
    coastingPeers = inReplay;
  }

  /** Says whether speculative events are given up if they touch any other LP. */
  public void keepAlone(boolean now) {
    alone = now;
  }

  public void commitWith(Peers peers) {
    committedPeers = peers;
  }

  public TrafficSample traffic() {
    return traffic;
  }

  /** Returns about the number of events at cuts that have written to the globals. */
  public long globalWrites() {
    return globalWrites;
  }

  @Override
  public void forbidReplay() {
    replayForbidden = true;
  }

  /** Returns whether an event has forbidden its replay since the last call. */
  public boolean takeReplayBan() {
    if (!replayForbidden) {
      return false;
    }
    replayForbidden = false;
    return true;
  }

  @Override
  public Unwind exhausted(OutOfRoom cause) {
    return runner.escape(cause);
  }

  @Override
  public void beforeForeignRead(int owner) {
    traffic.hear(view.owner(), owner, 0);
    try {
      peers().open(owner);
      Rows.share(view.row(owner));
      if (Rows.isAway(view.row(owner))) {
        context.heap().leases().readAll(owner);
      }
    } catch (RunFailure | OutOfRoom e) {
      throw runner.escape(e);
    }
    view.allowReads(owner);
  }

  @Override
  @DontInline
  public void beforeChunkRead(long ref, long at) {
    int owner = Refs.owner(ref);
    if (!Rows.isAway(view.row(owner))) {
      beforeForeignRead(owner);
      return;
    }
    try {
      openAway(owner, Refs.offset(ref), Refs.type(ref), at).read(view, ref, at);
    } catch (RunFailure | OutOfRoom e) {
      throw runner.escape(e);
    }
  }

  private Leases openAway(int owner, long offset, int type, long at) {
    traffic.hear(view.owner(), owner, 0);
    Leases leases = context.heap().leases();
    leases.expect(owner, offset, type, at);
    peers().open(owner);
    return leases;
  }

  @Override
  @DontInline
  public void beforeChunkWrite(long ref, long at, long bytes) {
    Rows.share(view.row());
    if (Refs.owner(ref) != Refs.GLOBALS) {
      beforeForeignWrite(Refs.owner(ref), Refs.offset(ref) + at, bytes);
    } else if (!runner.isCommitted()) {
      EventRunner.Access access = runner.access();
      (access == null ? runner.globals() : access.refusals()).refused(ref, at, bytes);
      throw runner.giveUp();
    } else if (!runner.globals().beforeCommittedWrite(ref, at, bytes)) {
      view.allowWrites(Refs.GLOBALS);
      globalWrites++;
    }
  }

  @Override
  @DontInline
  public void beforeForeignWrite(int owner, long offset, long bytes) {
    traffic.hear(view.owner(), owner, 0);
    try {
      if (Rows.isAway(view.row(owner))) {
        if (!openAway(owner, offset, 0, 0).write(view, owner, offset, bytes)) {
          throw runner.giveUp();
        }
      } else if (!peers().beforeWrite(owner, offset, bytes)) {
        view.allowWrites(owner);
      }
      Rows.share(view.row(owner));
      Rows.share(view.row());
    } catch (RunFailure | OutOfRoom e) {
      throw runner.escape(e);
    }
  }

  private Peers peers() {
    EventRunner.Access access = runner.access();
    Peers peers =
        access != null
            ? access.peers()
            : runner.isSpeculative()
                ? speculativePeers
                : runner.isCommitted() ? committedPeers : coastingPeers;
    if (runner.isInTrouble() || peers == null || alone) {
      throw runner.giveUp();
    }
    return peers;
  }

  @Override
  public void checkArray(long bytes) {
    if (bytes > context.heap().limitBytes()) {
      throw context.tooLarge(bytes);
    }
    if (bytes > LARGEST_SPECULATIVE_ARRAY && runner.isSpeculative()) {
      throw runner.giveUp();
    }
    // A doomed loop must run out of fuel before its arrays fill the Java heap.
    StateThread thread = StateThread.get();
    thread.fuel = (int) Math.max(0, thread.fuel - bytes / ARRAY_BYTES_PER_FUEL);
  }
}
