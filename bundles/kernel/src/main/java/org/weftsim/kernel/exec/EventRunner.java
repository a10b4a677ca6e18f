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
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Rows;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Stock;
import org.weftsim.memory.WovenProgram;
import org.weftsim.run.Trace;

/**
 * Runs events for one worker, on the LP that its view is bound to.
 *
 * <p>A speculative event that does anything out of the ordinary is simply given up: it may have met
 * a state that never happens. If it turns out to be the earliest of all, it runs again at a cut,
 * where whatever it does is final. So no error is ever stored.
 */
@Contended
public final class EventRunner {
  /** How speculative events reach other stocks, where a mode has a way of its own for that. */
  public record Access(Peers peers, RefusedWrites refusals) {}

  // Not an enum: storing a reference for each event would cost the JVM's write barrier.
  private static final int SPECULATIVE = 0;
  private static final int COASTING = 1;
  private static final int COMMITTED = 2;

  private static final int SPECULATIVE_BASE_DEPTH =
      StateThread.MAX_DEPTH - StateThread.MAX_SPECULATIVE_DEPTH;

  private final RunContext context;
  private final WovenProgram program;
  private final Stock view;
  private final EventBoundary boundary;
  private final EventHost host;
  private final @Nullable Trace trace;
  private final Deque<Effects> spareEffects = new ArrayDeque<>();
  private final Map<Long, Effects> suspendedEffects = new HashMap<>();
  private final FuelBudget budget = new FuelBudget();

  private @Nullable GlobalAccess globals;
  private @Nullable Access access;
  private Deferral.@Nullable Taker deferrals;
  private Effects effects;
  private boolean usesVersions;
  private long slot;

  private int mode;
  private double now;
  private long depth;
  private int unfinished;
  private long collectAt = Long.MAX_VALUE;

  /** Stays set even if something between here and the model's code swallows the {@link Unwind}. */
  private @Nullable Throwable trouble;

  /** Creates the runner of the worker that has the view. */
  public EventRunner(RunContext context, Stock view) {
    this.context = context;
    this.program = context.program();
    this.view = view;
    this.boundary = new EventBoundary(context, view, this);
    this.host = new EventHost(context, view, this);
    this.trace = context.output().trace();
    this.effects = new Effects(view.pool());
  }

  /** Makes model code on the calling thread work through this runner. */
  public void enter() {
    StateThread thread = StateThread.get();
    if (!thread.isAttachedTo(view)) {
      thread.attach(view, boundary);
      thread.host(host);
      if (deferrals != null) {
        thread.deferrals = deferrals;
      }
    }
  }

  /** Sets such a way, or with null ends it. Its mode also says whether writes are observed. */
  public void speculateThrough(@Nullable Access way) {
    access = way;
  }

  /** Sets who is offered the updates of statistics. Call it before the first event. */
  public void deferThrough(Deferral.Taker taker) {
    deferrals = taker;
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

  public EventBoundary boundary() {
    return boundary;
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

  /** Returns whether the running event is on its way out. */
  boolean isInTrouble() {
    return trouble != null;
  }

  @Nullable Access access() {
    return access;
  }

  GlobalAccess globals() {
    return Objects.requireNonNull(globals);
  }
}
