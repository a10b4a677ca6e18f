package org.weftsim.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The course of a run, for a report. As an attachment of the run's settings it asks the engine for
 * what {@link Run#progress} does not tell. Any thread may call it.
 */
public final class Timeline {
  private static final int MOST_SAMPLES = 512;
  private static final int MOST_REPEATS = 20;

  /** The events that have been undone so far, and the memory in use. */
  public record Reading(long undone, long bytes) {}

  /** The run at one moment, in wall time since the model was ready. */
  public record Sample(double seconds, double time, long events, long undone, long bytes) {}

  /** Something that happened at a cut, such as a swap or a save. */
  public record Mark(double seconds, double time, String what) {}

  /** An LP whose events arrived late, and what that made others undo. */
  public record Culprit(int lp, String className, long stragglers, long undone) {}

  /** What the stragglers of all LPs of one class cost those of another. */
  public record Route(String from, String to, long stragglers, long undone) {}

  private final long eventsBefore;
  private final List<Sample> samples = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private final Map<String, Long> repeats = new HashMap<>();
  private List<Culprit> culprits = List.of();
  private List<Route> routes = List.of();
  private IntFunction<Optional<String>> lpClasses = _ -> Optional.empty();
  private Supplier<Reading> gauge = () -> new Reading(0, javaHeapBytes());
  private long origin;
  private boolean begun;
  private long periodNanos = 1_000_000;

  /** Creates an empty one, for a run that a save has given some events, or none. */
  public Timeline(long eventsBefore) {
    this.eventsBefore = eventsBefore;
  }

  public long eventsBefore() {
    return eventsBefore;
  }

  /** For the engine, once the model is ready: takes what tells its present figures. */
  public synchronized void watch(Supplier<Reading> engine) {
    gauge = engine;
    seconds();
  }

  /** Notes the run's progress, and returns the nanoseconds after which it would like to again. */
  public synchronized long sample(Run.Progress progress) {
    if (!Double.isNaN(progress.until())) {
      if (samples.size() == MOST_SAMPLES) {
        for (int i = MOST_SAMPLES - 1; i > 0; i -= 2) {
          samples.remove(i);
        }
        periodNanos *= 2;
      }
      Reading now = gauge.get();
      samples.add(
          new Sample(seconds(), progress.time(), progress.events(), now.undone(), now.bytes()));
    }
    return periodNanos;
  }

  /** Notes something that has just happened at a virtual time, unless it often has. */
  public synchronized void mark(double time, String what) {
    if (repeats.merge(what, 1L, Long::sum) <= MOST_REPEATS) {
      marks.add(new Mark(seconds(), time, what));
    }
  }

  /** For the engine, at the end: takes the causes of rollbacks, the costliest first. */
  public synchronized void blame(List<Culprit> lps, List<Route> classes) {
    culprits = List.copyOf(lps);
    routes = List.copyOf(classes);
  }

  /** For the engine: takes what gives the binary name of an LP's class. */
  public synchronized void nameLps(IntFunction<Optional<String>> classes) {
    lpClasses = classes;
  }

  /** Returns the binary name of an LP's class, if the engine has told it. */
  public synchronized Optional<String> classOf(int lp) {
    return lpClasses.apply(lp);
  }

  public synchronized List<Sample> samples() {
    return List.copyOf(samples);
  }

  public synchronized List<Mark> marks() {
    return List.copyOf(marks);
  }

  /** Returns the number of repeats that {@link #marks} leaves out. */
  public synchronized long unmarked() {
    return repeats.values().stream().mapToLong(Long::longValue).sum() - marks.size();
  }

  public synchronized List<Culprit> culprits() {
    return culprits;
  }

  public synchronized List<Route> routes() {
    return routes;
  }

  private double seconds() {
    if (!begun) {
      begun = true;
      origin = System.nanoTime();
    }
    return (System.nanoTime() - origin) / 1e9;
  }

  /** Returns how much of the Java heap is in use, garbage included. */
  public static long javaHeapBytes() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
