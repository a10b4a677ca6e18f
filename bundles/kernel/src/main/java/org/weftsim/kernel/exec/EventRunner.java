package org.weftsim.kernel.exec;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Deferral;
import org.weftsim.engine.Unwind;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.lp.LpCounters;
import org.weftsim.memory.Boundary;
import org.weftsim.memory.Leases;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Stock;
import org.weftsim.memory.WovenProgram;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Trace;

/**
 * Runs events for one worker, on the LP that its view is bound to.
 *
 * <p>A speculative event that does anything out of the ordinary is simply given up: it may have met
 * a state that never happens. If it turns out to be the earliest of all, it runs again at a cut,
 * where whatever it does is final. So no error is ever stored.
 */
@Contended
public final class EventRunner implements Boundary {
  /** How speculative events reach other stocks, where a mode has a way of its own for that. */
  public record Access(Peers peers, RefusedWrites refusals) {}

  // Not an enum: storing a reference for each event would cost the JVM's write barrier.
  private static final int SPECULATIVE = 0;
  private static final int COASTING = 1;
  private static final int COMMITTED = 2;

  private static final long LARGEST_SPECULATIVE_ARRAY = 64 << 20;
  private static final int SPECULATIVE_BASE_DEPTH =
      StateThread.MAX_DEPTH - StateThread.MAX_SPECULATIVE_DEPTH;

  private static final int ARRAY_BYTES_PER_FUEL = 64;

  private final RunContext context;
  private final WovenProgram program;
  private final Stock view;
  private final EventHost host;
  private final @Nullable Trace trace;
  private final Deque<Effects> spareEffects = new ArrayDeque<>();
  private final Map<Long, Effects> suspendedEffects = new HashMap<>();
  private final TrafficSample traffic = new TrafficSample();
  private final FuelBudget budget = new FuelBudget();
  private @Nullable Peers speculativePeers;
  private @Nullable Peers coastingPeers;
  private @Nullable Peers committedPeers;
  private @Nullable GlobalAccess globals;
  private @Nullable Access access;
  private Deferral.@Nullable Taker deferrals;
  private Effects effects;
  private boolean replayForbidden;
  private boolean usesVersions;
  private boolean alone;
  private long slot;

  private int mode;
  private double now;
  private long depth;
  private int unfinished;
  private long globalWrites;
  private long collectAt = Long.MAX_VALUE;

  /** Stays set even if something between here and the model's code swallows the {@link Unwind}. */
  private @Nullable Throwable trouble;

  /** Creates the runner of the worker that has the view. */
  public EventRunner(RunContext context, Stock view) {
    this.context = context;
    this.program = context.program();
    this.view = view;
    this.host = new EventHost(context, view, this);
    this.trace = context.output().trace();
    this.effects = new Effects(view.pool());
  }

  /** Makes model code on the calling thread work through this runner. */
  public void enter() {
    StateThread thread = StateThread.get();
    if (!thread.isAttachedTo(view)) {
      thread.attach(view, this);
      thread.host(host);
      if (deferrals != null) {
        thread.deferrals = deferrals;
      }
    }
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

  /** Sets such a way, or with null ends it. Its mode also says whether writes are observed. */
  public void speculateThrough(@Nullable Access way) {
    access = way;
  }

  /** Sets who is offered the updates of statistics. Call it before the first event. */
  public void deferThrough(Deferral.Taker taker) {
    deferrals = taker;
  }

  public void commitWith(Peers peers) {
    committedPeers = peers;
  }

  public void shareWith(GlobalAccess access) {
    globals = access;
  }

  /** Hears that the running event is using versions of the globals. */
  public void touchVersions() {
    usesVersions = true;
  }

  public boolean isCoasting() {
    return mode == COASTING;
  }

  /** Returns the slot of the running event. */
  public long slot() {
    return slot;
  }

  public TrafficSample traffic() {
    return traffic;
  }

  public Effects effects() {
    return effects;
  }

  /** Returns the number of this worker's LPs that have not called {@code finish}. */
  public int unfinished() {
    return unfinished;
  }

  public void addUnfinished(int change) {
    unfinished += change;
  }

  /** Returns about the number of events at cuts that have written to the globals. */
  public long globalWrites() {
    return globalWrites;
  }

  /** Sets how much more this worker's LPs may allocate before it asks for a collection. */
  public void allowGarbage(long bytes) {
    collectAt = view.allocated() + bytes;
  }

  /** Hears that a local collection has freed some of that. */
  void forgiveGarbage(long bytes) {
    collectAt += bytes;
  }

  public boolean wantsCollection() {
    return view.allocated() > collectAt;
  }

  /**
   * Returns the loop turns and calls of the calling thread's last event, since it last refuelled.
   */
  public static int fuelUsed() {
    return FuelBudget.FUEL - StateThread.get().fuel;
  }

  /** Returns a measure of the work that long events have done. */
  public long refuels() {
    return budget.refuels();
  }

  /** Returns the loop turns and calls that events have had before they refuelled. */
  public long workRefuelled() {
    return budget.refuels() * FuelBudget.FUEL;
  }

  /** Runs an event that may be undone, and returns whether it came to its end. */
  public boolean speculate(long slot) {
    return speculate(slot, Slot.payload(slot));
  }

  /** The same for an event that may have no slot, given its head and its payload. */
  public boolean speculate(long head, long payload) {
    return run(SPECULATIVE, head, payload) == null;
  }

  /** Runs an event again for the sake of its stock, and returns what it threw, if anything. */
  public @Nullable Throwable coast(long slot) {
    return run(COASTING, slot, Slot.payload(slot));
  }

  /** Runs an event for good; slot zero stands for {@code start}. */
  public void commit(long slot) {
    Throwable thrown = run(COMMITTED, slot, slot == 0 ? 0 : Slot.payload(slot));
    if (thrown != null) {
      context.signals().rethrow();
      throw new EventFailure(view.owner(), slot, thrown);
    }
  }

  /** Runs woven code that is no event for good, on the bound LP and as if at a time. */
  public void commit(double time, Runnable code) {
    mode = COMMITTED;
    now = time;
    StateThread.get().fuel = FuelBudget.FUEL;
    StateThread.get().depth = 0;
    view.observe(false);
    try {
      code.run();
    } finally {
      context.signals().rethrow();
    }
  }

  /** Hears that what {@link #giveUp} returned has been caught before the event began. */
  public void forgetTrouble() {
    trouble = null;
  }

  private @Nullable Throwable run(int how, long event, long payload) {
    mode = how;
    slot = event;
    effects.clear();
    StateThread.get().fuel = FuelBudget.FUEL;
    StateThread.get().depth = how == COMMITTED ? 0 : SPECULATIVE_BASE_DEPTH;
    if (access == null) {
      view.observe(how != COMMITTED && LpControlBlock.has(view.row(), LpControlBlock.OBSERVED));
    }
    try {
      view.beforeWrite(Stock.ENGINE_WORDS, LpCounters.BYTES);
      if (access == null ? event == 0 : Slot.isStart(event)) {
        program.start(view.owner(), Rows.rootType(view.row()));
      } else {
        now = Slot.time(event);
        depth = Slot.depth(event);
        if (trace != null) {
          host.trace(trace, event, payload);
        }
        program.deliver(view.owner(), Rows.rootType(view.row()), Slot.type(event), payload);
      }
    } catch (Throwable thrown) {
      if (trouble == null) {
        trouble = thrown;
      }
    }
    if (usesVersions) {
      endVersions();
    }
    Throwable outcome = trouble;
    budget.settle(outcome == null);
    if (outcome != null) {
      trouble = null;
      effects.dropStreams();
    }
    return outcome;
  }

  private void endVersions() {
    usesVersions = false;
    try {
      globals().end(trouble == null);
    } catch (OutOfRoom e) {
      trouble = escape(e);
    }
  }

  /** Sets the running event aside while an action lets others run, and then takes it up again. */
  public void suspend(Runnable pause) {
    Effects own = effects;
    long ownSlot = slot;
    int calls = StateThread.get().depth;
    int fuel = budget.isDrawnOn() ? 0 : StateThread.get().fuel;
    effects = spareEffects.isEmpty() ? new Effects(view.pool()) : spareEffects.pop();
    budget.settle(true);
    suspendedEffects.put(ownSlot, own);
    boolean versioned = usesVersions;
    if (versioned) {
      globals().suspend(ownSlot);
      usesVersions = false;
    }
    try {
      pause.run();
    } catch (IllegalStateException pinned) {
      throw giveUp();
    } finally {
      suspendedEffects.remove(ownSlot);
      usesVersions = versioned;
      if (versioned) {
        globals().resume(ownSlot);
      }
      spareEffects.push(effects);
      effects = own;
      slot = ownSlot;
      StateThread.get().fuel = fuel;
      StateThread.get().depth = calls;
      mode = SPECULATIVE;
      now = Slot.time(ownSlot);
      depth = Slot.depth(ownSlot);
      view.bind(Slot.target(ownSlot));
      view.observe(LpControlBlock.has(view.row(), LpControlBlock.OBSERVED));
    }
  }

  /** Takes back the buffers of a suspended event that will never go on. */
  public void abandon(long event) {
    Effects abandoned = Objects.requireNonNull(suspendedEffects.remove(event));
    abandoned.abandon();
    spareEffects.push(abandoned);
  }

  /**
   * Overflows the stack now if the kernel might otherwise, halfway through changing its records.
   */
  public void probeStack() {
    // Each frame costs fuel, so an event that has used little is nowhere near the end of the stack.
    if (budget.isDrawnOn() || StateThread.get().fuel < FuelBudget.FUEL / 2) {
      Pool.probeStack();
    }
  }

  /** Returns what takes the thread out of an event that cannot go on in speculation. */
  public Unwind giveUp() {
    Unwind unwind = new Unwind();
    if (trouble == null) {
      trouble = unwind;
    }
    return unwind;
  }

  /** Takes the thread out of model code, for a cause that is not the model's own. */
  public Unwind escape(RuntimeException cause) {
    if (mode == SPECULATIVE && cause instanceof OutOfRoom) {
      context.signals().reportShortage();
    } else {
      context.signals().fail(cause);
    }
    return giveUp();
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
    return escape(cause);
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
      throw escape(e);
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
      throw escape(e);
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
    } else if (mode != COMMITTED) {
      (access == null ? globals() : access.refusals()).refused(ref, at, bytes);
      throw giveUp();
    } else if (!globals().beforeCommittedWrite(ref, at, bytes)) {
      view.allowWrites(Refs.GLOBALS);
      globalWrites++;
    }
  }

  private GlobalAccess globals() {
    return Objects.requireNonNull(globals);
  }

  @Override
  @DontInline
  public void beforeForeignWrite(int owner, long offset, long bytes) {
    traffic.hear(view.owner(), owner, 0);
    try {
      if (Rows.isAway(view.row(owner))) {
        if (!openAway(owner, offset, 0, 0).write(view, owner, offset, bytes)) {
          throw giveUp();
        }
      } else if (!peers().beforeWrite(owner, offset, bytes)) {
        view.allowWrites(owner);
      }
      Rows.share(view.row(owner));
      Rows.share(view.row());
    } catch (RunFailure | OutOfRoom e) {
      throw escape(e);
    }
  }

  private Peers peers() {
    Peers peers =
        access != null
            ? access.peers()
            : mode == SPECULATIVE
                ? speculativePeers
                : mode == COMMITTED ? committedPeers : coastingPeers;
    if (trouble != null || peers == null || alone) {
      throw giveUp();
    }
    return peers;
  }

  @Override
  public void checkArray(long bytes) {
    if (bytes > context.heap().limitBytes()) {
      throw context.tooLarge(bytes);
    }
    if (bytes > LARGEST_SPECULATIVE_ARRAY && mode == SPECULATIVE) {
      throw giveUp();
    }
    // A doomed loop must run out of fuel before its arrays fill the Java heap.
    StateThread thread = StateThread.get();
    thread.fuel = (int) Math.max(0, thread.fuel - bytes / ARRAY_BYTES_PER_FUEL);
  }

  @DontInline
  int refuel() {
    boolean withinBudget = budget.spend();
    if (trouble != null || context.signals().failed() || (!withinBudget && mode == SPECULATIVE)) {
      throw giveUp();
    }
    if (mode == COMMITTED) {
      context.output().flush();
    }
    return FuelBudget.FUEL;
  }

  double now() {
    return now;
  }

  /** Returns the depth of an event that the running one sends for a time. */
  long depthAt(double time) {
    return time > now ? 0 : depth + 1;
  }

  boolean isSpeculative() {
    return mode == SPECULATIVE;
  }

  boolean isCommitted() {
    return mode == COMMITTED;
  }
}
