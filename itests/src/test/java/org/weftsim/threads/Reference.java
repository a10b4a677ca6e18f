package org.weftsim.threads;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.weftsim.engine.Host;
import org.weftsim.engine.LocalHashes;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.LpCalls;
import org.weftsim.engine.SimulationThread;
import org.weftsim.model.Model;
import org.weftsim.run.EventlessHost;
import org.weftsim.run.ResultSheet;
import org.weftsim.run.RunName;

/** Runs a model's own class files on threads, of which one at a time is awake. */
public final class Reference implements EventlessHost {
  /**
   * What a run has printed and reported, and how often its tasks suspended and were interrupted.
   */
  public record Run(String out, Map<String, Object> results, int suspensions, int interruptions) {}

  record Event(double time, long depth, int sender, long count, int lp, Runnable action) {}

  private static final long STACK_BYTES = 1 << 20;

  final List<Task> tasks = new ArrayList<>();
  final List<Waiter> conditions = new ArrayList<>();
  final Semaphore paused = new Semaphore(0);
  int lp = -1;
  Task running;
  Throwable failure;
  int suspensions;
  int interruptions;

  private final List<LpBase<?>> lps = new ArrayList<>();
  private final Map<Integer, Long> draws = new HashMap<>();
  private final NavigableSet<Event> events =
      new TreeSet<>(
          Comparator.comparingDouble(Event::time)
              .thenComparingLong(Event::depth)
              .thenComparingInt(Event::sender)
              .thenComparingLong(Event::count));
  private double now;
  private long depth;
  private long sends;

  private Reference() {}

  /** Runs the class {@code M} up to a time. It prints by adding to its static {@code OUT}. */
  public static Run run(Map<String, byte[]> classes, double until) throws Exception {
    Reference reference = new Reference();
    FutureTask<Run> run = new FutureTask<>(() -> reference.simulate(new Loader(classes), until));
    reference.newThread(run).start();
    return run.get();
  }

  static Reference get() {
    return (Reference) Host.current();
  }

  Thread newThread(Runnable body) {
    SimulationThread thread = new SimulationThread("reference", STACK_BYTES, body);
    thread.host(this);
    return thread;
  }

  Event schedule(int sender, int target, double delay, Runnable action) {
    double time = now + delay;
    Event event = new Event(time, time > now ? 0 : depth + 1, sender, sends++, target, action);
    events.add(event);
    return event;
  }

  void unschedule(Event event) {
    events.remove(event);
  }

  private Run simulate(ClassLoader loader, double until) throws ReflectiveOperationException {
    Class<?> type = loader.loadClass("M");
    Model model = (Model) type.getConstructor().newInstance();
    model.build();
    for (lp = 0; lp < lps.size(); lp++) {
      LpCalls.start(lps.get(lp));
    }
    while (failure == null && !events.isEmpty() && events.first().time() < until) {
      Event event = events.removeFirst();
      now = event.time();
      depth = event.depth();
      lp = event.lp();
      event.action().run();
      List.copyOf(conditions).forEach(Waiter::ask);
    }
    ResultSheet results = new ResultSheet(new RunName("reference"));
    model.report(results);
    Run run =
        new Run(
            type.getField("OUT").get(null).toString(),
            results.values(),
            suspensions,
            interruptions);
    if (failure != null) {
      throw new AssertionError("a task of the reference failed", failure);
    }
    tasks.forEach(Task::discard);
    return run;
  }

  @Override
  public int register(LpBase<?> made) {
    lps.add(made);
    return lps.size() - 1;
  }

  @Override
  public double now() {
    return now;
  }

  @Override
  public long seed() {
    return 1;
  }

  @Override
  public long countDraw(int stream) {
    return draws.merge(stream, 1L, Long::sum) - 1;
  }

  @Override
  public int nextObjectHash() {
    throw new UnsupportedOperationException("only woven code asks");
  }

  @Override
  public LocalHashes localHashes() {
    throw new UnsupportedOperationException("only woven code asks");
  }

  @Override
  public PrintStream out() {
    throw new UnsupportedOperationException("only woven code asks");
  }

  @Override
  public PrintStream err() {
    throw new UnsupportedOperationException("only woven code asks");
  }

  @Override
  public int refuel() {
    throw new UnsupportedOperationException("only woven code asks");
  }

  private static final class Loader extends ClassLoader {
    private final Map<String, byte[]> classes;

    Loader(Map<String, byte[]> classes) {
      super(Reference.class.getClassLoader());
      this.classes = classes;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (!classes.containsKey(name)) {
        throw new ClassNotFoundException(name);
      }
      byte[] file =
          new String(classes.get(name), ISO_8859_1)
              .replace("org/weftsim/process/", "org/weftsim/threads/")
              .getBytes(ISO_8859_1);
      return defineClass(name, file, 0, file.length);
    }
  }
}
