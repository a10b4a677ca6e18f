package org.weftsim.grouplog.eager;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.weftsim.spi.GroupLogs;
import org.weftsim.spi.Members;

/**
 * A group's log is a log of each member, all taken together. The group's logs are numbered in
 * order.
 */
final class EagerLogs implements GroupLogs {
  private final Members members;
  private final Deque<long[]> logs = new ArrayDeque<>();
  private long oldest;

  EagerLogs(Members members) {
    this.members = members;
  }

  @Override
  public long take(int changing) {
    long[] log = new long[members.count()];
    int taken = 0;
    try {
      for (; taken < log.length; taken++) {
        log[taken] = members.take(taken);
      }
    } catch (RuntimeException shortage) {
      for (int member = 0; member < taken; member++) {
        members.spare(member, log[member]);
      }
      throw shortage;
    }
    logs.addLast(log);
    return oldest + logs.size() - 1;
  }

  @Override
  public void beforeChange(int member) {}

  @Override
  public void restore(long number, boolean kept) {
    List<long[]> later = new ArrayList<>();
    while (oldest + logs.size() - 1 > number) {
      later.add(logs.removeLast());
    }
    long[] log = kept ? logs.getLast() : logs.removeLast();
    for (int member = 0; member < log.length; member++) {
      members.restore(member, log[member]);
      for (long[] undone : later) {
        members.discard(member, undone[member]);
      }
      if (!kept) {
        members.spare(member, log[member]);
      }
    }
  }

  @Override
  public void releaseOldest() {
    long[] log = logs.removeFirst();
    oldest++;
    for (int member = 0; member < log.length; member++) {
      members.release(member, log[member]);
    }
  }
}
