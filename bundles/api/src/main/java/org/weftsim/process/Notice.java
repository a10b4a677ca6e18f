package org.weftsim.process;

/** A wait in a line for something that takes nothing away: a signal, or the end of a task. */
final class Notice extends Wait {
  /** Whether it was served in place of those behind it. */
  boolean alone;

  private final FifoLine line;
  private final String what;

  Notice(FifoLine line, String what) {
    this.line = line;
    this.what = what;
  }

  /** Serves the first in a line of these, and returns whether there was one. */
  static boolean serveFirst(FifoLine line) {
    Notice first = (Notice) line.first();
    if (first != null) {
      first.alone = true;
      line.serve(first);
    }
    return first != null;
  }

  @Override
  void begin() {
    line.add(this);
  }

  @Override
  void leave() {
    line.remove(this);
  }

  @Override
  boolean giveBack() {
    if (alone) {
      serveFirst(line);
    }
    return true;
  }

  @Override
  String what() {
    return what;
  }
}
