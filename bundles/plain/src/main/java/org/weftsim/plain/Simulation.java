package org.weftsim.plain;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.ccall.CallSession;
import org.weftsim.engine.BuildStream;
import org.weftsim.engine.Hashes;
import org.weftsim.engine.Host;
import org.weftsim.engine.LocalHashes;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.LpCalls;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.TimerKey;
import org.weftsim.engine.Unwind;
import org.weftsim.model.Lp;
import org.weftsim.run.FileWatch;
import org.weftsim.run.Misuse;
import org.weftsim.run.ModelFailures;
import org.weftsim.run.Outcome;
import org.weftsim.run.Program;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.TableFeed;
import org.weftsim.run.Timer;
import org.weftsim.run.Trace;
import org.weftsim.save.SavePoint;
import org.weftsim.save.SavedEvent;

/** The event loop, and the host that model code talks to. Only the run's own thread touches it. */
class Simulation implements Host {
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

  private final @Nullable TableFeed tables;
  private final FileWatch files;
  private @Nullable Trace trace;
  private boolean building = true;
  private long buildDraws;

  private int running = NO_LP;
  private @Nullable Object payload;
  private double now;
  private long depth;
  private int globalObjects;
  private long events;

  private LocalHashes localHashes = new LocalHashes();

  /** Tells the event, start or phase that those belong to. */
  private long hashedOccasion;

  private long digest;
  private Outcome.@Nullable Reason ending;

  /** The running event's object, which its first send takes over. */
  private @Nullable Event spare;

  /** The poll is called every so often, inside long events too, and may throw {@link Unwind}. */
  Simulation(
      Program program, Settings settings, ModelOutput output, CallSession natives, Runnable poll) {
    this.program = program;
    this.seed = settings.seed();
    this.tables = settings.attachment(TableFeed.class).orElse(null);
    this.files = FileWatch.of(settings);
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

  void traceTo(Trace target) {
    trace = target;
  }

  SavePoint savePoint(double until, SavePoint.Phase phase) {
    return new SavePoint(seed, until, now, events, digest, lps.size(), globalObjects, phase);
  }

  /** Takes up a saved run, whose LPs and events follow. */
  void resume(SavePoint saved) {
    lps.clear();
    now = saved.time();
    events = saved.events();
    digest = saved.digest();
    globalObjects = saved.objects();
    ending = saved.phase().ending();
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

  /** Runs every {@code start}, and returns the ending if one has brought it. */
  Outcome.@Nullable Reason start() {
    for (int id = 0; id < lps.size() && ending == null; id++) {
      running = id;
      start(lps.get(id));
    }
    running = NO_LP;
    return ending;
  }

  /**
   * Runs up to a number of events before a time: at least one, then more until a pause is wanted.
   * Returns the ending, if an event has brought it.
   */
  Outcome.@Nullable Reason run(long most, double horizon, BooleanSupplier pauseWanted) {
    for (long left = most; left > 0 && ending == null; left--) {
      Event event = queue.poll();
      if (event == null) {
        break;
      } else if (event.time >= horizon) {
        queue.add(event);
        break;
      }
      deliver(event);
      if (pauseWanted.getAsBoolean()) {
        break;
      }
    }
    running = NO_LP;
    return ending;
  }

  /** Returns the time of the next event, if there is one. */
  OptionalDouble nextTime() {
    Event event = queue.poll();
    if (event == null) {
      return OptionalDouble.empty();
    }
    queue.add(event);
    return OptionalDouble.of(event.time);
  }

  /** Sets what {@code now()} returns after the last event. */
  void endAt(double time) {
    now = time;
  }

  /** Describes what the running event threw. */
  RunFailure failure(Throwable thrown) {
    Object event = payload;
    return ModelFailures.inEvent(
        program, lps.get(running), lps.get(running).getClass().getName(), now, () -> event, thrown);
  }

  void start(Lp<?> lp) {
    LpCalls.start(lp);
  }

  void deliver(Event event) {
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
    // A library that swallows an exception leaves the calls that it has ended counted.
    SimulationThread.unwoundTo(0);
    LpCalls.on(lps.get(running), Objects.requireNonNull(payload));
    if (++events % EVENTS_PER_POLL == 0) {
      poll.run();
    }
  }

  @Override
  public int register(LpBase<?> lp) {
    if (!building) {
      throw Misuse.lpOutsideBuild();
    }
    return lps.add((Lp<?>) lp);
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
  public long countBuildDraw() {
    if (!building) {
      throw BuildStream.ended();
    }
    SimulationThread.tick();
    return buildDraws++;
  }

  @Override
  public LocalHashes localHashes() {
    long occasion = inEvent() ? events * Misuse.MAX_LPS + running : -1 - events;
    if (occasion != hashedOccasion) {
      hashedOccasion = occasion;
      localHashes = new LocalHashes();
    }
    return localHashes;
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
  public void cancel(@Nullable TimerKey timer) {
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
  public boolean keepsRows() {
    return tables != null && tables.keepsRows();
  }

  @Override
  public void addRow(byte[] row) {
    if (tables != null) {
      tables.accept(row);
    }
  }

  @Override
  public void noteWrite(Path file) {
    files.writes(file);
  }

  @Override
  public boolean inEvent() {
    return running != NO_LP;
  }

  @Override
  public int runningLp() {
    return running;
  }

  @Override
  public LpBase<?> lpOfEvent() {
    return lps.get(running);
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

  Event schedule(int from, int to, double delay, @Nullable Object content) {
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
