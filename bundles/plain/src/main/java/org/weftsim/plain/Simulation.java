package org.weftsim.plain;

import java.io.PrintStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.ccall.CallSession;
import org.weftsim.engine.Hashes;
import org.weftsim.engine.Host;
import org.weftsim.engine.LpCalls;
import org.weftsim.engine.Misuse;
import org.weftsim.engine.ModelFailures;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.Program;
import org.weftsim.engine.RunFailure;
import org.weftsim.engine.Timer;
import org.weftsim.engine.Trace;
import org.weftsim.engine.Unwind;
import org.weftsim.model.Lp;
import org.weftsim.save.Milestone;
import org.weftsim.save.SavedEvent;

/** The event loop, and the host that model code talks to. Only the run's own thread touches it. */
final class Simulation implements Host {
  private static final LpCalls CALLS = LpCalls.get();
  private static final int FUEL = 1 << 14;
  private static final int EVENTS_PER_POLL = 1 << 8;
  private static final int NO_LP = -1;

  private final Program program;
  private final long seed;
  private final ModelOutput output;
  private final Runnable poll;
  private final LpTable lps = new LpTable();
  private final CalendarQueue queue = new CalendarQueue();
  private final PendingTimers timers = new PendingTimers();
  private final CallSession natives;

  private @Nullable PlainKeeper keeper;
  private @Nullable Trace trace;
  private boolean building = true;
  private boolean started;
  private int running = NO_LP;
  private @Nullable Object payload;
  private double now;
  private long depth;
  private int globalObjects;
  private long events;
  private long digest;
  private Outcome.@Nullable Reason ending;

  /** The running event's object, which its first send takes over. */
  private @Nullable Event spare;

  /** The poll is called every so often, inside long events too, and may throw {@link Unwind}. */
  Simulation(Program program, long seed, ModelOutput output, CallSession natives, Runnable poll) {
    this.program = program;
    this.seed = seed;
    this.output = output;
    this.natives = natives;
    this.poll = poll;
  }

  long events() {
    return events;
  }

  long digest() {
    return digest;
  }

  void endBuild() {
    building = false;
  }

  LpTable lps() {
    return lps;
  }

  CalendarQueue queue() {
    return queue;
  }

  /** Has the run saved between its events, and at its end. */
  void keepWith(PlainKeeper saves) {
    keeper = saves;
  }

  void traceTo(Trace target) {
    trace = target;
  }

  Milestone milestone(double until, Milestone.Phase phase) {
    return new Milestone(seed, until, now, events, digest, lps.size(), globalObjects, phase);
  }

  /** Takes up a saved run, whose LPs and events follow. */
  void resume(Milestone saved) {
    lps.clear();
    now = saved.time();
    events = saved.events();
    digest = saved.digest();
    globalObjects = saved.objects();
    started = saved.phase() != Milestone.Phase.BUILT;
    ending =
        switch (saved.phase()) {
          case BUILT, RUNNING -> null;
          case FINISHED -> Outcome.Reason.FINISHED;
          case STOPPED -> Outcome.Reason.STOPPED;
        };
  }

  /** Adds a pending event of a saved run. */
  void restore(SavedEvent saved, @Nullable Object content) {
    Event event = new Event();
    event.time = saved.time();
    event.depth = saved.depth();
    event.sender = saved.sender();
    event.count = saved.count();
    event.target = saved.target();
    event.payload = content;
    event.isTimer = saved.isTimer();
    queue.add(event);
    if (event.isTimer) {
      timers.add(event);
    }
  }

  /** Runs every event before a time, or until the model ends the run. */
  Outcome.Reason runUntil(double until) {
    Outcome.Reason reason = lps.size() == 0 ? Outcome.Reason.DRAINED : loop(until);
    running = NO_LP;
    if (keeper != null) {
      keeper.attend(this, reason);
    }
    if (reason == Outcome.Reason.UNTIL) {
      now = until;
    }
    return reason;
  }

  /** Describes what the running event threw. */
  RunFailure failure(Throwable thrown) {
    Object event = payload;
    return ModelFailures.inEvent(
        program, running, lps.get(running).getClass().getName(), now, () -> event, thrown);
  }

  private Outcome.Reason loop(double until) {
    if (until <= 0) {
      return Outcome.Reason.UNTIL;
    }
    for (int id = 0; !started && id < lps.size() && ending == null; id++) {
      running = id;
      CALLS.start(lps.get(id));
    }
    while (ending == null) {
      if (keeper != null) {
        running = NO_LP;
        keeper.attend(this, null);
      }
      Event event = queue.poll();
      if (event == null) {
        return Outcome.Reason.DRAINED;
      } else if (event.time >= until) {
        queue.add(event);
        return Outcome.Reason.UNTIL;
      }
      deliver(event);
    }
    return ending;
  }

  private void deliver(Event event) {
    if (event.isTimer) {
      timers.remove(event.sender, event.count);
    }
    now = event.time;
    depth = event.depth;
    running = event.target;
    payload = event.payload;
    digest +=
        Hashes.ofEvent(Double.doubleToRawLongBits(now), depth, event.sender, event.count, running);
    if (trace != null && trace.wants(running, now)) {
      String lpClass = lps.get(running).getClass().getName();
      Object content = Objects.requireNonNull(payload);
      trace.write(Trace.row(now, depth, event.sender, event.count, running, lpClass, content));
    }
    spare = event;
    CALLS.on(lps.get(running), Objects.requireNonNull(payload));
    if (++events % EVENTS_PER_POLL == 0) {
      poll.run();
    }
  }

  @Override
  public int register(Lp<?> lp) {
    if (!building) {
      throw Misuse.lpOutsideBuild();
    }
    return lps.add(lp);
  }

  @Override
  public double now() {
    return now;
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public long countDraw(int lp) {
    long before = lps.countDraw(lp);
    // An endless stream of random numbers may never enter the model's own code.
    if (before % FUEL == FUEL - 1) {
      poll.run();
    }
    return before;
  }

  @Override
  public int nextObjectHash() {
    return Hashes.ofObject(running, inEvent() ? lps.countObject(running) : globalObjects++);
  }

  @Override
  public void send(int from, int to, double delay, @Nullable Object event) {
    requireEvent("send");
    schedule(from, to, delay, event);
  }

  @Override
  public Timer after(int lp, double delay, @Nullable Object event) {
    requireEvent("after");
    Event timer = schedule(lp, lp, delay, event);
    timer.isTimer = true;
    timers.add(timer);
    return new Timer(timer.time, timer.depth, lp, timer.count);
  }

  @Override
  public void cancel(@Nullable Timer timer) {
    requireEvent("cancel");
    Event event = timer == null ? null : timers.remove(timer.lp(), timer.count());
    if (event != null) {
      queue.cancel(event);
    }
  }

  @Override
  public void finish(int lp) {
    requireEvent("finish");
    if (lps.finish(lp) && ending == null) {
      ending = Outcome.Reason.FINISHED;
    }
  }

  @Override
  public void stop() {
    requireEvent("stop");
    ending = Outcome.Reason.STOPPED;
  }

  @Override
  public PrintStream out() {
    return output.out;
  }

  @Override
  public PrintStream err() {
    return output.err;
  }

  @Override
  public boolean inEvent() {
    return running != NO_LP;
  }

  @Override
  public CallSession natives() {
    return natives;
  }

  @Override
  public int refuel() {
    poll.run();
    return FUEL;
  }

  private void requireEvent(String method) {
    if (!inEvent()) {
      throw Misuse.outsideEvent(method);
    }
  }

  private Event schedule(int from, int to, double delay, @Nullable Object content) {
    if (!(delay >= 0)) {
      throw Misuse.badDelay(delay);
    } else if (content == null) {
      throw Misuse.nullEvent();
    }
    program.checkEvent(content);
    Event event = spare == null ? new Event() : spare;
    spare = null;
    event.time = now + delay;
    event.depth = event.time > now ? 0 : depth + 1;
    event.sender = from;
    event.count = lps.countSend(from);
    event.target = to;
    event.payload = content;
    event.isTimer = false;
    queue.add(event);
    return event;
  }
}
