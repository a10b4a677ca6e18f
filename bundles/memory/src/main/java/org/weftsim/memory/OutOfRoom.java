package org.weftsim.memory;

/** A request did not fit in the run's memory limit. Nothing has changed. */
public final class OutOfRoom extends RuntimeException {
  private static final long serialVersionUID = 1;

  private enum Cause {
    MEMORY_LIMIT,
    STOCK_LIMIT,
    CRAWLING
  }

  private final long bytes;
  private final Cause obstacle;

  OutOfRoom(long bytes, boolean stockLimit) {
    this(bytes, stockLimit ? Cause.STOCK_LIMIT : Cause.MEMORY_LIMIT);
  }

  private OutOfRoom(long bytes, Cause obstacle) {
    super(null, null, false, false);
    this.bytes = bytes;
    this.obstacle = obstacle;
  }

  /** Returns the failure of a run that fits, but needs so many more bytes to get anywhere. */
  public static OutOfRoom ofCrawling(long bytes) {
    return new OutOfRoom(bytes, Cause.CRAWLING);
  }

  /** Returns the size of the request. */
  public long bytes() {
    return bytes;
  }

  /** Returns whether the obstacle was the size limit of one stock, which no setting lifts. */
  public boolean stockLimit() {
    return obstacle == Cause.STOCK_LIMIT;
  }

  /** Returns whether the run did little but collect garbage. */
  public boolean crawling() {
    return obstacle == Cause.CRAWLING;
  }
}
