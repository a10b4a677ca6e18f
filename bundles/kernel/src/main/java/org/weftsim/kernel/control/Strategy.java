package org.weftsim.kernel.control;

import org.weftsim.run.Mode;

/** How events run. The mode that users call "window" has two ways. */
public enum Strategy {
  PLAIN(Mode.PLAIN),
  ONE_BY_ONE(Mode.SEQUENTIAL),

  /** Windows that cost least, and need a lookahead and LPs that keep to themselves. */
  BUCKETS(Mode.WINDOW),

  /** Windows that serve any model. */
  STAMPS(Mode.WINDOW),
  TIME_WARP(Mode.TIMEWARP);

  private final Mode mode;

  Strategy(Mode mode) {
    this.mode = mode;
  }

  public Mode mode() {
    return mode;
  }
}
