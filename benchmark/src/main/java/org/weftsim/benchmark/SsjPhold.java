package org.weftsim.benchmark;

import java.util.Locale;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.Henriksen;

/** Phold.java's hops on SSJ, with the same arguments and output as the C yardstick. */
public final class SsjPhold {
  private final Simulator simulator = new Simulator();
  private final long[] streams;
  private final long[] counts;
  private final double remote;

  /** Schedules itself again, so that SSJ allocates no event during the run. */
  private final class Hop extends Event {
    private int lp;

    Hop(int lp) {
      super(simulator);
      this.lp = lp;
    }

    @Override
    public void actions() {
      int from = lp;
      counts[from]++;
      lp = unit(from) < remote ? (int) (unit(from) * counts.length) : from;
      schedule(delay(from));
    }
  }

  private SsjPhold(int lps, double remote) {
    streams = new long[lps];
    counts = new long[lps];
    this.remote = remote;
  }

  /** Takes LPS POPULATION REMOTE UNTIL; prints the events, the checksum and the seconds. */
  public static void main(String[] words) {
    new SsjPhold(Integer.parseInt(words[0]), Double.parseDouble(words[2]))
        .run(Integer.parseInt(words[1]), Double.parseDouble(words[3]));
  }

  private void run(int population, double until) {
    simulator.init(new Henriksen());
    long began = System.nanoTime();
    new Event(simulator) {
      @Override
      public void actions() {
        simulator.stop();
      }
    }.schedule(until);
    for (int lp = 0; lp < streams.length; lp++) {
      streams[lp] = mix(lp + 1L);
      for (int i = 0; i < population; i++) {
        new Hop(lp).schedule(delay(lp));
      }
    }
    simulator.start();
    double seconds = (System.nanoTime() - began) / 1e9;

    long events = 0;
    long checksum = 0;
    for (int lp = 0; lp < streams.length; lp++) {
      events += counts[lp];
      checksum += mix(streams[lp] ^ mix(counts[lp] + lp));
    }
    System.out.printf(Locale.ROOT, "%d %016x %.6f%n", events, checksum, seconds);
  }

  private double delay(int lp) {
    return 0.1 - 0.9 * Math.log(1 - unit(lp));
  }

  private double unit(int lp) {
    streams[lp] += 0x9e3779b97f4a7c15L;
    return (mix(streams[lp]) >>> 11) * 0x1p-53;
  }

  private static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
