package org.weftsim.benchmark;

import java.util.List;

/**
 * An experiment of one of the five papers: a bundled model at the paper's weight, and the ways to
 * run it.
 *
 * @param model the words that all of its runs share, but for the end time
 * @param ways the first is {@code --plain}
 */
record PaperExperiment(String name, String model, double until, List<Way> ways) {
  private static final String WORKERS = "--workers=2";
  private static final String TIME_WARP = WORKERS + " --mode=timewarp";
  private static final String MESSAGES = " --set=style=messages";
  private static final Way PLAIN = new Way("--plain", "--plain", "");

  /**
   * One way to run it.
   *
   * @param rival the name of the way that the paper compares it with, or the empty text
   */
  record Way(String name, String flags, String rival) {}

  static List<PaperExperiment> all() {
    List<Way> engines =
        List.of(PLAIN, new Way("2 workers", WORKERS, ""), new Way("Time Warp", TIME_WARP, ""));
    String pcs = "pcs --set=steady=true --set=utilisation=";
    String robots = "robots --set=search=astar --set=robots=100 --set=cells=";
    return List.of(
        new PaperExperiment("pcs-25", pcs + 0.25, 40, engines),
        new PaperExperiment("pcs-50", pcs + 0.5, 10, engines),
        new PaperExperiment("pcs-75", pcs + 0.75, 5, engines),
        new PaperExperiment("peek", pcs + "0.5 --set=peek=0.1", 10, engines),
        new PaperExperiment("robots", robots + 4096, 4000, styles()),
        new PaperExperiment("groups", robots + 900, 1500, groups()),
        new PaperExperiment("totals", pcs + "0.15 --set=cells=64", 800, totals()),
        new PaperExperiment("ranks", robots + 4096, 4500, ranks()),
        logs(10, 100_000),
        logs(100, 15_000),
        logs(1000, 1500),
        new PaperExperiment("phold", "phold --set=least=0 --set=work=8000", 100, engines));
  }

  private static List<Way> styles() {
    return List.of(
        PLAIN,
        new Way("messages", WORKERS + MESSAGES, ""),
        new Way("in place", WORKERS, "messages"),
        new Way("messages, Time Warp", TIME_WARP + MESSAGES, ""),
        new Way("in place, Time Warp", TIME_WARP, "messages, Time Warp"));
  }

  private static List<Way> groups() {
    return List.of(
        PLAIN,
        new Way("cs", TIME_WARP + " --sync=cs", ""),
        new Way("glp, eager", TIME_WARP + " --sync=glp --grouplog=eager", "cs"),
        new Way("glp, lazy", TIME_WARP + " --sync=glp --grouplog=lazy", "cs"));
  }

  private static List<Way> totals() {
    String place = TIME_WARP + " --set=totals=";
    return List.of(
        PLAIN,
        new Way("local", place + "local", ""),
        new Way("central", place + "central", ""),
        new Way("read", place + "read", "central"),
        new Way("static", place + "static", "central"));
  }

  private static List<Way> ranks() {
    String ranks = "--ranks=2 --workers=1";
    return List.of(
        PLAIN, new Way("messages", ranks + MESSAGES, ""), new Way("in place", ranks, "messages"));
  }

  private static PaperExperiment logs(int kilobytes, double until) {
    String logs = TIME_WARP + " --saving=forced --checkpoint=";
    String incremental = logs + "incremental --tune=incremental.period=";
    return new PaperExperiment(
        "logs-" + kilobytes,
        "memory --set=touch=0.2 --set=reads=0.2 --set=kb=" + kilobytes,
        until,
        List.of(
            PLAIN,
            new Way("full", logs + "full", ""),
            new Way("full every 5", incremental + 5, "full"),
            new Way("full every 20", incremental + 20, "full")));
  }
}
