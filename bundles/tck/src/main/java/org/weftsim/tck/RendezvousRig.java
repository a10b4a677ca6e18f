package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.weftsim.spi.Ecs;
import org.weftsim.spi.Key;

/** The LPs, events and workers of one seeded run of an ECS protocol. One thread steps them all. */
final class RendezvousRig {
  private static final int EVENTS = 60;
  private static final int MOST_STEPS = 400_000;

  final boolean inline;

  private final Random random;
  private final int lpsPerUnit;
  private final List<FakeHost> hosts = new ArrayList<>();
  private final Map<Integer, FakeEvent> byNumber = new HashMap<>();
  private final List<FakeEvent> events = new ArrayList<>();
  private final Map<Integer, List<FakeEvent>> histories = new HashMap<>();

  RendezvousRig(Ecs plugin, int seed, boolean inline, int lpsPerUnit) {
    this.random = new Random(seed * 0x9e3779b97f4a7c15L);
    this.inline = inline;
    this.lpsPerUnit = lpsPerUnit;
    int workers = 1 + seed % 4;
    for (int id = 0; id < workers; id++) {
      hosts.add(new FakeHost(this, workers, id, plugin));
    }
    int lps = lpsPerUnit * (2 + random.nextInt(6));
    for (int count = 1; count <= EVENTS; count++) {
      int lp = random.nextInt(lps);
      List<Integer> peers =
          random
              .ints(random.nextInt(5), 0, lps)
              .distinct()
              .filter(peer -> unitOf(peer) != unitOf(lp))
              .boxed()
              .toList();
      events.add(create(new Key(random.nextInt(EVENTS / 2), 0, lp, count), lp, peers, null));
    }
  }

  void run() {
    Iterator<FakeEvent> arrivals = events.iterator();
    for (int step = 0; arrivals.hasNext() || !hosts.stream().allMatch(FakeHost::isIdle); step++) {
      assertTrue(step < MOST_STEPS, "the events keep undoing each other");
      if (arrivals.hasNext() && random.nextInt(8) == 0) {
        FakeEvent event = arrivals.next();
        hostOf(event.lp).add(event);
      }
      hosts.get(random.nextInt(hosts.size())).step(random, arrivals.hasNext());
    }
    for (FakeEvent event : events) {
      assertTrue(event.executed && !event.underWay, () -> "deadlock: " + event + " never ends");
      event.visits.forEach(
          visit ->
              assertTrue(visit.executed, () -> visit + " has been undone, and its event has not"));
    }
    hosts.forEach(FakeHost::commitAll);
  }

  /** Numbers have either sign, and say nothing of the order. */
  FakeEvent create(Key key, int lp, List<Integer> peers, @Nullable FakeEvent origin) {
    FakeEvent event = new FakeEvent((byNumber.size() + 1) * 0x9e3779b9, key, lp, peers, origin);
    byNumber.put(event.number, event);
    return event;
  }

  FakeEvent find(int number) {
    FakeEvent event = byNumber.get(number);
    if (event == null) {
      throw new AssertionError(number + " is no event or visit");
    }
    return event;
  }

  List<FakeEvent> events() {
    return events;
  }

  int unitOf(int lp) {
    return lpsPerUnit == 1 ? lp : ~(lp - lp % lpsPerUnit);
  }

  FakeHost hostOf(int lp) {
    return hosts.get(lp / lpsPerUnit % hosts.size());
  }

  /** Returns what has run on an LP's unit, in order. */
  List<FakeEvent> historyOf(int lp) {
    return histories.computeIfAbsent(unitOf(lp), _ -> new ArrayList<>());
  }

  /** Returns whether an event's unit has run one that does not precede a key. */
  boolean hasPassed(int lp, Key key) {
    return !historyOf(lp).isEmpty() && historyOf(lp).getLast().key.compareTo(key) >= 0;
  }

  /** Enters an event in its unit's history, which no other execution may be using. */
  void enter(FakeEvent event) {
    List<FakeEvent> history = historyOf(event.lp);
    for (FakeEvent last : history.reversed()) {
      if (last.key.compareTo(history.getLast().key) < 0
          || (last.isVisit() && last.key.equals(event.key))) {
        break;
      }
      assertFalse(last.isLive(), () -> event + " runs on a unit that is in use by " + last);
      assertTrue(!last.isVisit() || last.ended, () -> event + " runs before endVisit of " + last);
    }
    history.add(event);
    event.executed = true;
  }
}
