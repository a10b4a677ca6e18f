package org.weftsim.report.explain;

import java.util.List;
import java.util.Optional;

/**
 * What one run shows of a model's speed-up.
 *
 * @param events those that ran, starts included
 * @param traced those whose dependencies were traced
 * @param nanos the mean wall time of an event, or NaN if the run was too short to tell
 * @param costs the kinds of event, the one with most of the work first
 * @param lookahead the least delay between two LPs in the sample, if any has sent to another
 * @param criticalShare the share of the work that lies on the critical path
 * @param best the speed-up of an ideal machine
 * @param inWindows the same if it waits for all cores after each lookahead
 * @param limits each with the speed-up once it and those before it are gone
 */
public record Explanation(
    long events,
    long traced,
    int lps,
    double nanos,
    List<Cost> costs,
    Optional<Lookahead> lookahead,
    double criticalShare,
    SpeedUp best,
    SpeedUp inWindows,
    List<Limit> limits) {
  /** The numbers of cores that a speed-up is given for. */
  public static final List<Integer> CORES = List.of(2, 8, 64);

  /** A speed-up over one core. */
  public record SpeedUp(double on2, double on8, double on64) {
    /** Returns the figures in the order of {@link #CORES}. */
    public List<Double> all() {
      return List.of(on2, on8, on64);
    }
  }

  /** The events of one class on the LPs of one class. */
  public record Cost(String name, long events, double nanos, double share) {}

  /** A line of the model's source. */
  public record Line(String file, int number) {
    static Line parse(String line) {
      int colon = line.lastIndexOf(':');
      return new Line(line.substring(0, colon), Integer.parseInt(line.substring(colon + 1)));
    }

    @Override
    public String toString() {
      return file + ":" + number;
    }
  }

  /** A delay, and the lines that send with it: one, or none if the classes have no lines. */
  public record Lookahead(double delay, List<Line> lines) {}

  /** What makes events wait. */
  public enum Kind {
    /** A static, or an object that no LP owns. */
    SHARED,
    /** An event that touches very many LPs. */
    SCAN,
    /** A read or write of another LP. */
    TOUCH,
    /** An object that has been sent, and still belongs to the LP that made it. */
    CARRIED,
    /** The events of one LP, which run in order. */
    BUSY_LP,
    /** Events of which each is sent by the one before. */
    CHAIN,
    /** A short delay. Its speed-ups are those in windows. */
    DELAY
  }

  /** One thing that limits the speed-up, and the speed-up with it and without. */
  public record Limit(
      Kind kind, String what, List<Line> lines, String remedy, SpeedUp before, SpeedUp after) {}
}
