package org.weftsim.checkpoint.group;

import java.util.Arrays;
import org.weftsim.spi.GroupLogs;
import org.weftsim.spi.Members;

/**
 * A group's log must show all members at one key. Here a member is logged only when it is first
 * about to change after that key, which gives the same state: so a log costs what its events touch,
 * however large the group.
 *
 * <p>The entries form a queue. A log is a mark, followed by its members' logs, and is known by the
 * position of the mark. Positions never wrap.
 */
final class LazyLogs implements GroupLogs {
  private static final int MARK = -1;
  private static final long NOWHERE = -1;

  // An entry is its member or MARK, the member's log, and the position of its last entry before.
  private static final int WORDS = 3;
  private static final int LOG = 1;
  private static final int PREVIOUS = 2;

  private final Members members;

  /** The position of each member's last entry, which may have been released. */
  private final long[] latest;

  private long[] ring = new long[WORDS * 16];
  private int mask = 15;
  private long head;
  private long tail;
  private long newestMark = NOWHERE;

  LazyLogs(Members members) {
    this.members = members;
    this.latest = new long[members.count()];
    Arrays.fill(latest, NOWHERE);
  }

  @Override
  public long take(int member) {
    long log = members.take(member);
    newestMark = append(MARK, 0, newestMark);
    latest[member] = append(member, log, latest[member]);
    return newestMark;
  }

  @Override
  public void beforeChange(int member) {
    if (latest[member] < newestMark) {
      add(member);
    }
  }

  private void add(int member) {
    latest[member] = append(member, members.take(member), latest[member]);
  }

  @Override
  public void restore(long log, boolean kept) {
    long end = kept ? tail : log;
    for (long position = log + 1; position < tail; position++) {
      if (member(position) == MARK) {
        end = Math.min(end, position);
      } else if (word(position, PREVIOUS) < log) {
        members.restore(member(position), word(position, LOG));
      }
    }
    while (tail > end) {
      int member = member(--tail);
      long previous = word(tail, PREVIOUS);
      if (member == MARK) {
        newestMark = previous;
        continue;
      }
      latest[member] = previous;
      if (previous < log) {
        members.spare(member, word(tail, LOG));
      } else {
        members.discard(member, word(tail, LOG));
      }
    }
  }

  @Override
  public void releaseOldest() {
    for (head++; head < tail && member(head) != MARK; head++) {
      members.release(member(head), word(head, LOG));
    }
  }

  private long append(int member, long log, long previous) {
    if (tail - head > mask) {
      grow();
    }
    int at = WORDS * ((int) tail & mask);
    ring[at] = member;
    ring[at + LOG] = log;
    ring[at + PREVIOUS] = previous;
    return tail++;
  }

  /** Twice the ring is a ring of twice the size, with every position in its place. */
  private void grow() {
    long[] twice = Arrays.copyOf(ring, 2 * ring.length);
    System.arraycopy(ring, 0, twice, ring.length, ring.length);
    ring = twice;
    mask = 2 * mask + 1;
  }

  private int member(long position) {
    return (int) word(position, 0);
  }

  private long word(long position, int word) {
    return ring[WORDS * ((int) position & mask) + word];
  }
}
