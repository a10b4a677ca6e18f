package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weftsim.spi.Members;

/** Members whose state is a number, and which insist on the order of a checkpointer's calls. */
final class FakeMembers implements Members {
  private record Log(long number, long state) {}

  final long[] states;

  private final Hazards hazards;
  private final List<List<Log>> logs = new ArrayList<>();
  private final Map<Integer, Log> spares = new HashMap<>();

  /** The members whose newest logs are of a state that a restore has undone, with their number. */
  private final int[] undone;

  private long numbers;
  private boolean restoring;

  FakeMembers(int count, Hazards hazards) {
    this.hazards = hazards;
    this.states = new long[count];
    this.undone = new int[count];
    for (int member = 0; member < count; member++) {
      logs.add(new ArrayList<>());
    }
  }

  /** Returns the logs that the plugin holds. */
  int held() {
    return logs.stream().mapToInt(List::size).sum();
  }

  void change(int member, long state) {
    assertFalse(
        spares.containsKey(member), () -> "member " + member + " changes with no log taken");
    states[member] = state;
  }

  void duringRestore(Runnable call) {
    restoring = true;
    call.run();
    restoring = false;
    assertTrue(
        Arrays.stream(undone).allMatch(left -> left == 0),
        "a restore leaves later logs undiscarded");
  }

  @Override
  public int count() {
    return states.length;
  }

  @Override
  public long take(int member) {
    Log log = spares.remove(member);
    if (log == null) {
      hazards.beforeAllocation();
      log = new Log(++numbers, states[member]);
    }
    logs.get(member).add(log);
    return log.number();
  }

  @Override
  public void restore(int member, long log) {
    assertTrue(restoring, "a member is restored outside restore");
    int place = placeOf(member, log);
    states[member] = logs.get(member).get(place).state();
    undone[member] = logs.get(member).size() - 1 - place;
    spares.remove(member);
  }

  @Override
  public void spare(int member, long log) {
    Log newest = removeNewest(member, log);
    assertEquals(states[member], newest.state(), "the state in a spare log");
    spares.put(member, newest);
  }

  @Override
  public void discard(int member, long log) {
    removeNewest(member, log);
    assertTrue(undone[member]-- > 0, "a log is discarded that no restore has undone");
  }

  @Override
  public void release(int member, long log) {
    assertTrue(placeOf(member, log) == 0, "a log is released before an older one");
    logs.get(member).removeFirst();
  }

  private Log removeNewest(int member, long log) {
    assertTrue(
        placeOf(member, log) == logs.get(member).size() - 1, "a log is dropped before a newer one");
    return logs.get(member).removeLast();
  }

  private int placeOf(int member, long log) {
    int place = logs.get(member).stream().map(Log::number).toList().indexOf(log);
    assertTrue(place >= 0, () -> "member " + member + " has no log " + log);
    return place;
  }
}
