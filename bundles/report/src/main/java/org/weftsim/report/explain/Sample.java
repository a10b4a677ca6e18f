package org.weftsim.report.explain;

import java.util.List;

/** The traced stretches of a run, what each stands for, and what their events cost. */
final class Sample {
  /** Times are trusted once there are so many, or so much of them: before, they show the JIT. */
  private static final long TELLING_EVENTS = 20_000;

  private static final double TELLING_NANOS = 5e7;

  final List<Stretch> stretches;
  final List<EventKind> kinds;
  final long events;

  /** For each stretch, the run's events up to the next one over its own. */
  final double[] weights;

  /** For each kind, the nanoseconds of a step; or 1 for all, if the run was not timed. */
  final double[] perStep;

  final boolean isTimed;
  private final double[] meanSteps;

  Sample(List<Stretch> stretches, List<EventKind> kinds, long events) {
    this.stretches = stretches;
    this.kinds = kinds;
    this.events = events;
    weights = new double[stretches.size()];
    meanSteps = new double[kinds.size()];
    double[] counts = new double[kinds.size()];
    for (int i = 0; i < weights.length; i++) {
      Stretch stretch = stretches.get(i);
      long next = i + 1 < weights.length ? stretches.get(i + 1).first : events;
      weights[i] = (double) (next - (i == 0 ? 0 : stretch.first)) / stretch.size;
      for (int event = 0; event < stretch.size; event++) {
        meanSteps[stretch.kinds[event]] += weights[i] * stretch.steps[event];
        counts[stretch.kinds[event]] += weights[i];
      }
    }
    long timed = 0;
    double nanos = 0;
    double steps = 0;
    for (EventKind kind : kinds) {
      meanSteps[kind.id] =
          counts[kind.id] > 0 ? meanSteps[kind.id] / counts[kind.id] : kind.steps();
      if (kind.timed() > 0 && counts[kind.id] > 0 && !kind.isStart) {
        timed += kind.timed();
        nanos += kind.timed() * kind.nanos();
        steps += kind.timed() * meanSteps[kind.id];
      }
    }
    isTimed = nanos > 0 && (timed >= TELLING_EVENTS || nanos >= TELLING_NANOS);
    perStep = new double[kinds.size()];
    for (EventKind kind : kinds) {
      // Starts run once, mostly before the JIT has compiled them.
      boolean own = kind.nanos() > 0 && counts[kind.id] > 0 && !kind.isStart;
      perStep[kind.id] = !isTimed ? 1 : own ? kind.nanos() / meanSteps[kind.id] : nanos / steps;
    }
  }

  /** Returns the mean cost of a kind's events, in the unit of {@link #perStep}. */
  double cost(EventKind kind) {
    double traced = meanSteps[kind.id] * perStep[kind.id];
    return Double.isFinite(traced) ? traced : isTimed && kind.timed() > 0 ? kind.nanos() : 0;
  }

  long traced() {
    return stretches.stream().mapToLong(stretch -> stretch.size).sum();
  }
}
