package org.weftsim.report.explain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;

/** How long a stretch takes on an ideal machine, if some causes of waiting are gone. */
final class Schedule {
  /**
   * With so many times the parallelism that the cores need, none of them ever idles to speak of.
   */
  private static final int AMPLE = 50;

  private final Stretch stretch;
  private final BitSet gone;
  private final double[] costs;

  /** When each event ends with any number of cores, and which wait it has ended last. */
  private final double[] ends;

  private final int[] lastWaits;
  private double work;
  private int last;

  /** Takes the causes that are gone, and those among them whose events are gone too. */
  Schedule(Stretch stretch, double[] perStep, BitSet gone, BitSet scans) {
    this.stretch = stretch;
    this.gone = gone;
    costs = new double[stretch.size];
    ends = new double[stretch.size];
    lastWaits = new int[stretch.size];
    for (int event = 0; event < stretch.size; event++) {
      int scan = stretch.scans[event];
      boolean spared = scan != Stretch.NONE && gone.get(scan) && scans.get(scan);
      costs[event] = (spared ? 1 : stretch.steps[event]) * perStep[stretch.kinds[event]];
      work += costs[event];
      lastWaits[event] = lastWait(event, ends, 0);
      ends[event] =
          costs[event]
              + (lastWaits[event] == Stretch.NONE ? 0 : ends[stretch.awaited[lastWaits[event]]]);
      last = ends[event] > ends[last] ? event : last;
    }
  }

  /** Returns the time on one core. */
  double work() {
    return work;
  }

  /** Returns the time on any number of cores. */
  double criticalPath() {
    return ends[last];
  }

  /** Adds to each cause the weighted cost of the events that it holds on the critical path. */
  void blame(double weight, double[] byCause) {
    for (int event = last; lastWaits[event] != Stretch.NONE; ) {
      int wait = lastWaits[event];
      double cost = weight * (costs[event] + costs[stretch.awaited[wait]]) / 2;
      byCause[stretch.causes[wait]] += cost;
      if (stretch.otherCauses[wait] != stretch.causes[wait]) {
        byCause[stretch.otherCauses[wait]] += cost;
      }
      event = stretch.awaited[wait];
    }
  }

  /** Returns the time if each core that is free takes the earliest event that waits for nothing. */
  double onCores(int cores) {
    if (work > AMPLE * cores * criticalPath()) {
      return work / cores;
    }
    int[] open = new int[stretch.size];
    int[] firstWaiter = new int[stretch.size];
    int[] nextWaiter = new int[stretch.waits];
    int[] waiters = new int[stretch.waits];
    Arrays.fill(firstWaiter, Stretch.NONE);
    PriorityQueue<Integer> ready = new PriorityQueue<>();
    for (int event = 0; event < stretch.size; event++) {
      for (int wait = stretch.waitsStart(event); wait < stretch.waitsEnd[event]; wait++) {
        if (holds(wait)) {
          open[event]++;
          waiters[wait] = event;
          nextWaiter[wait] = firstWaiter[stretch.awaited[wait]];
          firstWaiter[stretch.awaited[wait]] = wait;
        }
      }
      if (open[event] == 0) {
        ready.add(event);
      }
    }
    double[] done = new double[stretch.size];
    PriorityQueue<Integer> running =
        new PriorityQueue<>(Comparator.comparingDouble(event -> done[event]));
    double now = 0;
    while (!ready.isEmpty() || !running.isEmpty()) {
      while (!ready.isEmpty() && running.size() < cores) {
        int event = ready.remove();
        done[event] = now + costs[event];
        running.add(event);
      }
      int event = running.remove();
      now = done[event];
      for (int wait = firstWaiter[event]; wait != Stretch.NONE; wait = nextWaiter[wait]) {
        if (--open[waiters[wait]] == 0) {
          ready.add(waiters[wait]);
        }
      }
    }
    return now;
  }

  /**
   * Returns the least time if no event starts until all that are a lookahead earlier have ended.
   */
  double inWindows(double lookahead, int cores) {
    double[] inWindow = new double[stretch.size];
    double total = 0;
    for (int event = 0; event < stretch.size; ) {
      int first = event;
      double sum = 0;
      double longest = 0;
      do {
        int wait = lastWait(event, inWindow, first);
        inWindow[event] =
            costs[event] + (wait == Stretch.NONE ? 0 : inWindow[stretch.awaited[wait]]);
        longest = Math.max(longest, inWindow[event]);
        sum += costs[event++];
      } while (event < stretch.size
          && (stretch.times[event] == stretch.times[first]
              || stretch.times[event] < stretch.times[first] + lookahead));
      total += Math.max(longest, sum / cores);
    }
    return total;
  }

  /** Returns the first of an event's waits that end last, among those for events from one on. */
  private int lastWait(int event, double[] endTimes, int from) {
    int found = Stretch.NONE;
    double latest = 0;
    for (int wait = stretch.waitsStart(event); wait < stretch.waitsEnd[event]; wait++) {
      int awaited = stretch.awaited[wait];
      if (awaited >= from && endTimes[awaited] > latest && holds(wait)) {
        latest = endTimes[awaited];
        found = wait;
      }
    }
    return found;
  }

  private boolean holds(int wait) {
    return !gone.get(stretch.causes[wait]) && !gone.get(stretch.otherCauses[wait]);
  }
}
