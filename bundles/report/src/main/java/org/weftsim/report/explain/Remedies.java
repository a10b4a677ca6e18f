package org.weftsim.report.explain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.weftsim.report.explain.Explanation.Kind;
import org.weftsim.report.explain.Explanation.Limit;
import org.weftsim.report.explain.Explanation.SpeedUp;

/** Words each limit, and what to do about it. */
final class Remedies {
  private static final MathContext DIGITS = new MathContext(3);

  /** An LP and its share of all work. */
  record Busiest(int lp, double share) {}

  private record Words(String what, String remedy) {}

  private Remedies() {}

  static Limit of(Cause cause, int lps, Busiest busiest, SpeedUp before, SpeedUp after) {
    Kind kind = cause.isScan(lps) ? Kind.SCAN : cause.kind;
    String subject = cause.subject;
    String verb = cause.writes ? "changes" : "reads";
    Words words =
        subject.equals(Ownership.SPACE)
            ? new Words(
                String.format(
                    Locale.ROOT,
                    "Events meet in the tiles of a Space, of which each touches %.1f here.",
                    (double) cause.uses / cause.events),
                "Make the tiles about as wide as the usual query, and give nearest a radius. A"
                    + " larger space has more room for events at once.")
            : switch (kind) {
              case SHARED -> shared(cause);
              case SCAN ->
                  new Words(
                      String.format(
                          Locale.ROOT,
                          "One event scans %,d LPs, and all wait for it. It %s %s.",
                          cause.uses / cause.events,
                          verb,
                          subject),
                      cause.writes
                          ? "Send each LP an event, or write the news once in a static that they"
                              + " read."
                          : "Keep the total as it changes, with += on a static number, and read"
                              + " that.");
              case TOUCH ->
                  new Words(
                      "Events %s another LP, starting with %s, so both LPs wait for each other."
                          .formatted(cause.writes ? "read and change" : "read", subject),
                      cause.writes
                          ? "Send that LP an event, and let it make the change itself."
                          : "If that never changes, copy it in build or keep it in a static."
                              + " Otherwise have the other LP send it when it does.");
              case CARRIED ->
                  new Words(
                      "Objects sent in events (%s) stay with the LP that made them, so each use waits for that LP."
                          .formatted(cause.name),
                      "Send a record or another immutable value, or let the receiver make its own"
                          + " copy.");
              case BUSY_LP ->
                  new Words(
                      String.format(
                          Locale.ROOT,
                          "An LP's events run one after another, and %s %d has %.3g%% of the work.",
                          cause.name,
                          busiest.lp(),
                          100 * busiest.share()),
                      "Split each %s into LPs that work apart, or make more of them. Otherwise give the cores to replications, with weft experiment."
                          .formatted(cause.name));
              case CHAIN, DELAY ->
                  new Words(
                      "Events form a chain, in which each is sent by the one before%s."
                          .formatted(
                              cause.mostDelay == 0 && cause.uses > 0 ? ", with zero delay" : ""),
                      "No engine can overlap those. Have more going on at once, or give the cores"
                          + " to replications, with weft experiment.");
            };
    return new Limit(kind, words.what(), cause.lines(), words.remedy(), before, after);
  }

  static Limit ofDelay(Cause send, double wanted, SpeedUp before, SpeedUp after) {
    String delay =
        send.mostDelay == 0
            ? "zero delay"
            : (send.leastDelay == send.mostDelay ? "a delay of " : "delays down to ")
                + rounded(send.leastDelay);
    return new Limit(
        Kind.DELAY,
        "Events go to other LPs with " + delay + ", which leaves too few in a window.",
        send.lines(),
        "If the system allows it, give them a delay of at least "
            + rounded(wanted)
            + ". Otherwise make one LP of those that talk so closely.",
        before,
        after);
  }

  private static Words shared(Cause cause) {
    if (cause.adds) {
      return new Words(
          "Events read %s, and so wait for all that have added to it.".formatted(cause.name),
          "Read it only in report or in a rare event, or keep one in each LP.");
    } else if (cause.inCollection) {
      return new Words(
          "The LPs share %s, and each event that uses it waits for the last that changed it."
              .formatted(cause.name),
          "To count, use += on the elements of a static array, which waits for nobody. Otherwise"
              + " keep one in each LP, and merge them in report.");
    }
    return new Words(
        "The LPs share %s, and each event that reads it waits for the last that wrote it."
            .formatted(cause.name),
        "Keep one in each LP, and combine them in report. To number things, join the LP's id() and"
            + " a count of its own. To count, use += and leave its value unused.");
  }

  private static String rounded(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }
}
