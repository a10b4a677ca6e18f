package org.weftsim.spi;

/**
 * An event's place in the one order in which events commit.
 *
 * @param depth the event's place in a chain of zero delays
 * @param count the sender's count of sends
 */
public record Key(double time, long depth, int sender, long count) implements Comparable<Key> {
  /** Comes before every event. */
  public static final Key FIRST = new Key(0, 0, 0, 0);

  /** Comes after every event. */
  public static final Key LAST = new Key(Double.POSITIVE_INFINITY, 1L << 38, 0, 0);

  @Override
  public int compareTo(Key other) {
    if (time != other.time) {
      return time < other.time ? -1 : 1;
    }
    if (depth != other.depth) {
      return Long.compare(depth, other.depth);
    }
    return sender != other.sender
        ? Integer.compare(sender, other.sender)
        : Long.compare(count, other.count);
  }

  /** Returns the earlier of the two. */
  public Key min(Key other) {
    return compareTo(other) <= 0 ? this : other;
  }
}
