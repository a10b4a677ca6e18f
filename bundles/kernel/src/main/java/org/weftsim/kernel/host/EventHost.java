package org.weftsim.kernel.host;

import java.io.PrintStream;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Hashes;
import org.weftsim.engine.Host;
import org.weftsim.engine.Misuse;
import org.weftsim.engine.Timer;
import org.weftsim.engine.Unwind;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.kernel.lp.Counters;
import org.weftsim.memory.Boundary;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Stock;
import org.weftsim.memory.WovenProgram;
import org.weftsim.model.Lp;

/**
 * Runs events for one worker, on the LP that its view is bound to.
 *
 * <p>A speculative event that does anything out of the ordinary is simply given up: it may have met
 * a state that never happens. If it turns out to be the earliest of all, it runs again at a cut,
 * where whatever it does is final. So no error is ever stored.
 */
@Contended
public final class EventHost implements Host, Boundary {
  // Not an enum: storing a reference for each event would cost the JVM's write barrier.
  private static final int SPECULATIVE = 0;
  private static final int COASTING = 1;
  private static final int COMMITTED = 2;

  private static final long LARGEST_SPECULATIVE_ARRAY = 64 << 20;
  private static final long LARGEST_SPECULATIVE_PRINTOUT = 1 << 20;

  private final Stage stage;
  private final WovenProgram program;
  private final Stock view;
  private final Effects effects;
  private final Budget budget = new Budget();
  private @Nullable Streams streams;

  private int mode;
  private double now;
  private long depth;
  private int unfinished;

  /** Stays set even if something between here and the model's code swallows the {@link Unwind}. */
  private @Nullable Throwable trouble;

  /** Creates the host of the worker that has the view. */
  public EventHost(Stage stage, Stock view) {
    this.stage = stage;
    this.program = stage.program();
    this.view = view;
    this.effects = new Effects(view.pool());
  }

  /** Makes this the calling thread's host. */
  public void enter() {
    StateThread thread = StateThread.get();
    if (!thread.isAttachedTo(view)) {
      thread.attach(view, this);
      thread.host(this);
    }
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

  /** Returns a measure of the work that long events have done. */
  public long refuels() {
    return budget.refuels();
  }

  /** Runs an event that may be undone, and returns whether it came to its end. */
  public boolean speculate(long slot) {
    return run(SPECULATIVE, slot) == null;
  }

  /** Runs an event again for the sake of its stock, and returns what it threw, if anything. */
  public @Nullable Throwable coast(long slot) {
    return run(COASTING, slot);
  }

  /** Runs an event for good; slot zero stands for {@code start}. */
  public void commit(long slot) {
    Throwable thrown = run(COMMITTED, slot);
    if (thrown != null) {
      stage.signals().rethrow();
      throw new EventFailure(view.owner(), slot, thrown);
    }
  }

  private @Nullable Throwable run(int how, long slot) {
    mode = how;
    effects.clear();
    StateThread.get().fuel = Budget.FUEL;
    view.observe(how != COMMITTED && Annex.has(view.row(), Annex.OBSERVED));
    try {
      view.beforeWrite(Stock.ENGINE_WORDS, Counters.BYTES);
      if (how == COMMITTED && slot == 0) {
        program.start(view.owner(), Rows.rootType(view.row()));
      } else {
        now = Slot.time(slot);
        depth = Slot.depth(slot);
        program.deliver(
            view.owner(), Rows.rootType(view.row()), Slot.type(slot), Slot.payload(slot));
      }
    } catch (Throwable thrown) {
      if (trouble == null) {
        trouble = thrown;
      }
    }
    Throwable outcome = trouble;
    budget.settle(outcome == null);
    if (outcome != null) {
      trouble = null;
      // A print that was cut short may have left text in the streams' own buffers.
      streams = null;
    }
    return outcome;
  }

  private Unwind giveUp() {
    Unwind unwind = new Unwind();
    if (trouble == null) {
      trouble = unwind;
    }
    return unwind;
  }

  /** Takes the thread out of model code, for a cause that is not the model's own. */
  public Unwind escape(RuntimeException cause) {
    if (mode == SPECULATIVE && cause instanceof OutOfRoom) {
      stage.signals().reportShortage();
    } else {
      stage.signals().fail(cause);
    }
    return giveUp();
  }

  @Override
  public Unwind exhausted(OutOfRoom cause) {
    return escape(cause);
  }

  @Override
  public void cross(int owner, boolean write) {
    if (trouble == null && mode == COMMITTED) {
      String access =
          owner == Refs.GLOBALS
              ? "writes to a static field, or to an object that no single LP owns"
              : (write ? "writes to" : "reads") + " the state of LP " + owner;
      trouble =
          new UnsupportedOperationException(
              "this event "
                  + access
                  + ", which the parallel engine cannot do yet; send an event instead, or run with"
                  + " --plain");
    }
    throw giveUp();
  }

  private void own(int lp) {
    if (lp != view.owner()) {
      cross(lp, true);
    }
  }

  @Override
  public void checkArray(long bytes) {
    if (bytes > stage.heap().limitBytes()) {
      throw stage.tooLarge(bytes);
    }
    if (bytes > LARGEST_SPECULATIVE_ARRAY && mode == SPECULATIVE) {
      throw giveUp();
    }
  }

  @Override
  public int refuel() {
    boolean withinBudget = budget.spend();
    if (trouble != null || stage.signals().failed() || (!withinBudget && mode == SPECULATIVE)) {
      throw giveUp();
    }
    if (mode == COMMITTED) {
      stage.transcript().flush();
    }
    return Budget.FUEL;
  }

  @Override
  public int register(Lp<?> lp) {
    throw Misuse.lpOutsideBuild();
  }

  @Override
  public double now() {
    return now;
  }

  @Override
  public long seed() {
    return stage.seed();
  }

  @Override
  public long countDraw(int lp) {
    own(lp);
    long draws = Counters.countDraw(view.base());
    if (draws % Budget.FUEL == Budget.FUEL - 1) {
      // A JDK stream can draw for ever without passing through woven code.
      refuel();
    }
    return draws;
  }

  @Override
  public int nextObjectHash() {
    return Hashes.ofObject(view.owner(), Counters.countObject(view.base()));
  }

  @Override
  public void send(int from, int to, double delay, @Nullable Object event) {
    schedule(from, to, delay, event, 0);
  }

  @Override
  public Timer after(int lp, double delay, @Nullable Object event) {
    long count = schedule(lp, lp, delay, event, Slot.TIMER);
    return new Timer(now + delay, depthAt(now + delay), lp, count);
  }

  /** Packs even while coasting forward, because packing may move an array into the stock. */
  private long schedule(int from, int to, double delay, @Nullable Object event, int flags) {
    if (!(delay >= 0)) {
      throw Misuse.badDelay(delay);
    }
    if (event == null) {
      throw Misuse.nullEvent();
    }
    own(from);
    try {
      effects.outbox().pack(program, event);
    } catch (OutOfRoom e) {
      throw exhausted(e);
    }
    double time = now + delay;
    long count = Counters.countSend(view.base());
    effects.outbox().seal(time, depthAt(time), count, to, flags);
    return count;
  }

  private long depthAt(double time) {
    return time > now ? 0 : depth + 1;
  }

  @Override
  public void cancel(@Nullable Timer timer) {
    if (timer != null) {
      own(timer.lp());
      effects.cancel(timer.count());
    }
  }

  @Override
  public void finish(int lp) {
    own(lp);
    if (!Counters.isFinished(view.base())) {
      // The last LP of all is the last of its worker, so the run can only finish at a cut.
      if (unfinished == 1 && mode == SPECULATIVE) {
        throw giveUp();
      }
      Counters.finish(view.base());
      effects.finish();
    }
  }

  @Override
  public void stop() {
    if (mode != COMMITTED) {
      throw giveUp();
    }
    effects.stop();
  }

  @Override
  public PrintStream out() {
    return streams().out();
  }

  @Override
  public PrintStream err() {
    return streams().err();
  }

  private Streams streams() {
    if (streams == null) {
      streams = Streams.into(this::print);
    }
    return streams;
  }

  private void print(boolean err, byte[] bytes, int offset, int length) {
    if (mode == COMMITTED) {
      stage.transcript().write(err, bytes, offset, length);
    } else if (mode == SPECULATIVE) {
      if (effects.printout().size() + length > LARGEST_SPECULATIVE_PRINTOUT) {
        throw giveUp();
      }
      effects.printout().append(err, bytes, offset, length);
    }
  }

  @Override
  public boolean inEvent() {
    return true;
  }
}
