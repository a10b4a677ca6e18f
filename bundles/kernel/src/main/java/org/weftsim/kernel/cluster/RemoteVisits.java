package org.weftsim.kernel.cluster;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.Visit;
import org.weftsim.spi.Key;

/**
 * The visits that other ranks' events pay to this one. Their own numbers and marks mean nothing
 * here, so each gets the number of its {@link RemoteVisit} in place of its event's, and a mark of
 * the gateway's.
 *
 * <p>The visits of one execution share that mark. A group that is lent to one of them would
 * otherwise take the next for a rival with the same key, and restart the event for ever.
 */
final class RemoteVisits {
  private record Execution(int rank, int worker, int mark, Key key) {}

  private final Map<Integer, RemoteVisit> byNumber = new HashMap<>();
  private final Map<Execution, Integer> marks = new HashMap<>();
  private int lastNumber;
  private int lastMark = 1;

  /** Takes in a visit that a worker of another rank has sent, and renames it. */
  void admit(RemoteVisit remoteVisit, int worker, long visit) {
    Execution execution =
        new Execution(remoteVisit.rank, worker, Visit.mark(visit), remoteVisit.key);
    Visit.setMark(visit, marks.computeIfAbsent(execution, _ -> newMark()));
    Visit.setEvent(visit, ++lastNumber);
    byNumber.put(lastNumber, remoteVisit);
  }

  /** Marks are odd, since zero stands for a visit that was made inline. */
  private int newMark() {
    lastMark += 2;
    return lastMark;
  }

  /** Returns the remote visit with a number, unless it has been cancelled. */
  @Nullable RemoteVisit find(int number) {
    return byNumber.get(number);
  }

  void remove(int number) {
    byNumber.remove(number);
  }

  /** Lets go of what a GVT has put beyond cancelling. */
  void sweep(Key gvt) {
    byNumber.values().removeIf(remoteVisit -> remoteVisit.key.compareTo(gvt) < 0);
    marks.keySet().removeIf(execution -> execution.key().compareTo(gvt) < 0);
  }

  void clear() {
    byNumber.clear();
    marks.clear();
  }
}
