package org.weftsim.process;

/** A wait to put something into a store or a tank, or to take something out. */
abstract class Transfer extends Wait {
  private final double since = Task.now();
  private final FifoLine line;
  private final LineStatistics statistics;

  Transfer(FifoLine line, LineStatistics statistics) {
    this.line = line;
    this.statistics = statistics;
  }

  /** Serves whoever can be served in either line. */
  abstract void settle();

  @Override
  final void begin() {
    line.add(this);
    statistics.joined();
  }

  @Override
  final void leave() {
    line.remove(this);
    statistics.left();
    settle();
  }

  final void serve() {
    statistics.served(since);
    line.serve(this);
  }
}
