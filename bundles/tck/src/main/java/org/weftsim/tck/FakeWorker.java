package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.weftsim.spi.GvtAgent;
import org.weftsim.spi.GvtWorker;
import org.weftsim.spi.Key;

/**
 * A worker whose events hop to others and linger in their mailboxes. Its history is short, so it
 * gets to the end only if GVT keeps up.
 */
final class FakeWorker implements GvtWorker {
  private static final int WANTS_ROUND_AT = 8;
  private static final int STOPS_AT = 16;
  private static final double END = 30;

  private final int id;
  private final GvtAgent agent;
  private final List<FakeWorker> all;

  /** Every event of the run that is pending or in flight. No GVT may pass the first. */
  private final NavigableSet<Key> unprocessed;

  private final Random random;
  private final Queue<Key> mailbox = new ConcurrentLinkedQueue<>();
  private final PriorityQueue<Key> pending = new PriorityQueue<>();
  private final PriorityQueue<Key> history = new PriorityQueue<>();
  private Key leastSent = Key.LAST;
  private long sends;
  private boolean released = true;
  private boolean owesCommit;
  private boolean asks = true;
  private volatile Key committed = Key.FIRST;

  FakeWorker(
      int id, GvtAgent agent, List<FakeWorker> all, NavigableSet<Key> unprocessed, Random random) {
    this.id = id;
    this.agent = agent;
    this.all = all;
    this.unprocessed = unprocessed;
    this.random = random;
  }

  /** Gives the worker an event before the run. */
  void seed() {
    pending.add(create(1, 0));
  }

  /** Makes the worker never ask for a round. */
  void keepQuiet() {
    asks = false;
  }

  boolean hasCommittedAll() {
    return committed.equals(Key.LAST);
  }

  void step() {
    if (random.nextInt(4) == 0) {
      receive();
    }
    for (int batch = random.nextInt(4); released && batch > 0 && canRun(); batch--) {
      run(pending.remove());
    }
    released = agent.poll(this);
  }

  @Override
  public boolean wantsRound() {
    return asks && (history.size() >= WANTS_ROUND_AT || pending.isEmpty());
  }

  @Override
  public Key report() {
    assertFalse(owesCommit, "a worker reports again before it has committed the previous round");
    owesCommit = true;
    receive();
    Key least = pending.isEmpty() ? leastSent : leastSent.min(pending.element());
    leastSent = Key.LAST;
    return least;
  }

  @Override
  public void commit(Key gvt) {
    Key passed = unprocessed.lower(gvt);
    assertTrue(
        passed == null,
        () -> "GVT is too high: " + gvt + " passes " + passed + ", which has not run");
    owesCommit = false;
    committed = gvt;
    while (!history.isEmpty() && history.element().compareTo(gvt) < 0) {
      history.remove();
    }
  }

  /** As in a run, a worker whose history is full may still run the event that GVT has reached. */
  private boolean canRun() {
    return !pending.isEmpty()
        && (history.size() < STOPS_AT || pending.element().compareTo(committed) <= 0);
  }

  private void run(Key event) {
    if (event.time() < END) {
      int delay = random.nextInt(3);
      Key next = create(event.time() + delay, delay == 0 ? event.depth() + 1 : 0);
      all.get(random.nextInt(all.size())).mailbox.add(next);
      leastSent = leastSent.min(next);
    }
    history.add(event);
    unprocessed.remove(event);
  }

  private Key create(double time, long depth) {
    Key key = new Key(time, depth, id, ++sends);
    unprocessed.add(key);
    return key;
  }

  private void receive() {
    for (Key event = mailbox.poll(); event != null; event = mailbox.poll()) {
      pending.add(event);
    }
  }
}
