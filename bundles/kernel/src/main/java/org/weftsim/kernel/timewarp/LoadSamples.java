package org.weftsim.kernel.timewarp;

import java.util.Arrays;
import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.engine.Hashes;
import org.weftsim.jit.DontOptimize;
import org.weftsim.memory.LongStack;
import org.weftsim.spi.Survey;

/** What one worker has seen since the last survey. Its size follows the work, not the LP count. */
@Contended
@DontOptimize
public final class LoadSamples {
  /** About what the kernel adds to each event. */
  private static final long OVERHEAD = 50;

  /** A sample among light events that took longer has most likely lost its core on the way. */
  private static final long LONGEST_AMONG_LIGHT = 200_000;

  private static final int FIRST_PLACES = 64;

  /** This bounds the cost of a survey. Pairs that meet often are among the first to be seen. */
  private static final int MOST_PAIRS = 1 << 16;

  private boolean keepsMeetings;
  private boolean keepsLoads;

  /** Each sample is an LP, then the nanoseconds that it stands for. */
  private LongStack samples = new LongStack();

  /** A hash table with linear probing: a pair, or zero, then its count. */
  private long[] table = new long[2 * FIRST_PLACES];

  private int pairs;

  /** Creates one that keeps nothing yet. */
  public LoadSamples() {}

  /** Starts afresh, and says what to keep. */
  public void keep(boolean meetings, boolean loads) {
    keepsMeetings = meetings && loads;
    keepsLoads = loads;
    samples.clear();
    Arrays.fill(table, 0);
    pairs = 0;
  }

  /** Notes the time of an event, which stands for so many. */
  public void ran(int lp, long nanos, int events) {
    if (keepsLoads) {
      samples.push(lp);
      samples.push(
          ((events > 2 ? Math.min(nanos, LONGEST_AMONG_LIGHT) : nanos) + OVERHEAD) * events);
    }
  }

  /** Counts a rendezvous, or with -1 takes back one that has been undone. */
  public void met(int lp, int peer, int change) {
    if (keepsMeetings) {
      add(((long) Math.min(lp, peer) << Integer.SIZE) | Math.max(lp, peer), change);
    }
  }

  private void add(long pair, long change) {
    int mask = table.length - 2;
    int at = (int) Hashes.mix(pair) & mask;
    while (table[at] != pair && table[at] != 0) {
      at = (at + 2) & mask;
    }
    if (table[at] == 0 && pairs == MOST_PAIRS) {
      return;
    }
    table[at + 1] += change;
    if (table[at] == 0) {
      table[at] = pair;
      if (++pairs > table.length / 4) {
        grow();
      }
    }
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    pairs = 0;
    for (int at = 0; at < old.length; at += 2) {
      if (old[at] != 0) {
        add(old[at], old[at + 1]);
      }
    }
  }

  public LongStack takeSamples() {
    LongStack taken = samples;
    samples = new LongStack();
    return taken;
  }

  public void takeDependencies(List<Survey.Dependency> into) {
    for (int at = 0; at < table.length; at += 2) {
      if (table[at + 1] != 0) {
        into.add(
            new Survey.Dependency(
                (int) (table[at] >>> Integer.SIZE), (int) table[at], (int) table[at + 1]));
      }
    }
    table = new long[Math.max(2 * FIRST_PLACES, 8 * Integer.highestOneBit(pairs))];
    pairs = 0;
  }
}
