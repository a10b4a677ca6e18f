package org.weftsim.memory;

/** A request did not fit in the run's memory limit. Nothing has changed. */
public final class OutOfRoom extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long bytes;
  private final boolean stockLimit;

  OutOfRoom(long bytes, boolean stockLimit) {
    super(null, null, false, false);
    this.bytes = bytes;
    this.stockLimit = stockLimit;
  }

  /** Returns the size of the request. */
  public long bytes() {
    return bytes;
  }

  /** Returns whether the obstacle was the size limit of one stock, which no setting lifts. */
  public boolean stockLimit() {
    return stockLimit;
  }
}
