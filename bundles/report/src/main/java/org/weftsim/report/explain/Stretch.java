package org.weftsim.report.explain;

import java.util.Arrays;

/**
 * Events that ran one after another, numbered from 0, and which earlier ones each must wait for.
 */
final class Stretch {
  static final int NONE = -1;

  /** The number in the run of its first event. */
  final long first;

  int size;
  float[] steps = new float[256];
  int[] kinds = new int[steps.length];
  int[] lps = new int[steps.length];
  double[] times = new double[steps.length];

  /** The cause under which an event has touched many LPs, if any. */
  int[] scans = new int[steps.length];

  /** Where each event's waits end in the next three arrays. */
  int[] waitsEnd = new int[steps.length];

  int waits;
  int[] awaited = new int[256];

  /** A wait is gone if either of its causes is. */
  int[] causes = new int[awaited.length];

  int[] otherCauses = new int[awaited.length];

  Stretch(long first) {
    this.first = first;
  }

  /** Adds an event, and returns its number. */
  int add(int kind, int lp, double time) {
    if (size == steps.length) {
      steps = Arrays.copyOf(steps, 2 * size);
      kinds = Arrays.copyOf(kinds, 2 * size);
      lps = Arrays.copyOf(lps, 2 * size);
      times = Arrays.copyOf(times, 2 * size);
      scans = Arrays.copyOf(scans, 2 * size);
      waitsEnd = Arrays.copyOf(waitsEnd, 2 * size);
    }
    kinds[size] = kind;
    lps[size] = lp;
    times[size] = time;
    scans[size] = NONE;
    waitsEnd[size] = waits;
    return size++;
  }

  /** Has the last event wait for an earlier one. */
  void await(int event, int cause, int otherCause) {
    if (waits == awaited.length) {
      awaited = Arrays.copyOf(awaited, 2 * waits);
      causes = Arrays.copyOf(causes, 2 * waits);
      otherCauses = Arrays.copyOf(otherCauses, 2 * waits);
    }
    awaited[waits] = event;
    causes[waits] = cause;
    otherCauses[waits] = otherCause;
    waitsEnd[size - 1] = ++waits;
  }

  int waitsStart(int event) {
    return event == 0 ? 0 : waitsEnd[event - 1];
  }
}
