package org.weftsim.kernel.event;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.Key;

/** One worker's ends of the channels. It remembers the least key that it has sent, for GVT. */
@Contended
public final class WorkerChannels {
  private static final int MESSAGES_PER_WORKER = 1024;
  private static final int LEAST_PER_PAGE = 8;

  /** Two cache lines, since processors fetch them in pairs. */
  private static final int STRIDE = 16;

  private final int self;

  /** Among many workers, each has a set of those that have published to it since it looked. */
  private final AtomicLongArray doorbells;

  private final Channel[] out;
  private final Channel[] in;
  private double leastTime = Double.POSITIVE_INFINITY;
  private long leastDepth = Key.LAST.depth();
  private int leastSender;
  private long leastCount;
  private boolean urgent;
  private long unflushed;

  private WorkerChannels(int self, Channel[][] channels, AtomicLongArray doorbells) {
    this.self = self;
    this.doorbells = doorbells;
    this.out = channels[self];
    this.in = new Channel[channels.length];
    Arrays.setAll(in, from -> channels[from][self]);
  }

  /** Connects every pair of workers, and returns each worker's ends. */
  public static List<WorkerChannels> connect(int workers) {
    int perPage = Math.max(LEAST_PER_PAGE, MESSAGES_PER_WORKER / workers);
    Channel[][] channels = new Channel[workers][workers];
    for (Channel[] row : channels) {
      Arrays.setAll(row, to -> new Channel(perPage));
    }
    AtomicLongArray doorbells = new AtomicLongArray((workers + 2) * STRIDE);
    return IntStream.range(0, workers)
        .mapToObj(self -> new WorkerChannels(self, channels, doorbells))
        .toList();
  }

  /** Sends an event to another worker. */
  public void send(int worker, int event, long slot) {
    note(slot);
    if (Slot.has(slot, Slot.TIMER)) {
      to(worker).signal(Signal.TIMER, event, 0);
    } else {
      to(worker).send(event, Slot.time(slot));
    }
  }

  /** Sends an event that is no timer, while no GVT has to know of it. */
  public void sendUnnoted(int worker, int event, double time) {
    to(worker).send(event, time);
  }

  /** Sends a signal, which holds GVT at a slot's key. It may go to this worker itself. */
  public void signal(int worker, Signal signal, int event, int mark, long slot) {
    note(slot);
    to(worker).signal(signal, event, mark);
  }

  /** Says that somebody is waiting for what has been sent. */
  public void hurry() {
    urgent = true;
  }

  public boolean isUrgent() {
    return urgent;
  }

  /** Publishes all that has been sent, and returns whether there was anything. */
  public boolean flush() {
    urgent = false;
    boolean any = false;
    for (int to = WorkerSet.from(unflushed, 0);
        to < out.length;
        to = WorkerSet.from(unflushed, to + 1)) {
      if (out[to].flush()) {
        any = true;
        ring(to, self);
      }
    }
    unflushed = 0;
    return any;
  }

  /** Takes up to a number of messages from each worker, and returns whether any came. */
  @DontInline
  public boolean receive(Channel.Receiver receiver, int most) {
    boolean any = false;
    long senders = takeSenders();
    for (int from = WorkerSet.from(senders, 0);
        from < in.length;
        from = WorkerSet.from(senders, from + 1)) {
      int count = in[from].receive(receiver, most);
      any |= count > 0;
      if (count == most) {
        ring(self, from);
      }
    }
    return any;
  }

  private Channel to(int worker) {
    unflushed |= WorkerSet.of(worker);
    return out[worker];
  }

  private void ring(int receiver, int sender) {
    if (in.length > WorkerSet.FEW) {
      doorbells.accumulateAndGet(
          (receiver + 1) * STRIDE, WorkerSet.of(sender), (set, one) -> set | one);
    }
  }

  private long takeSenders() {
    if (in.length <= WorkerSet.FEW) {
      return WorkerSet.ALL;
    }
    int bell = (self + 1) * STRIDE;
    return doorbells.get(bell) == 0 ? 0 : doorbells.getAndSet(bell, 0);
  }

  /** Returns the least key that has been sent since the previous call. */
  public Key takeLeastSent() {
    Key least =
        leastDepth == Key.LAST.depth()
            ? Key.LAST
            : new Key(leastTime, leastDepth, leastSender, leastCount);
    leastTime = Double.POSITIVE_INFINITY;
    leastDepth = Key.LAST.depth();
    return least;
  }

  private void note(long slot) {
    double time = Slot.time(slot);
    if (time < leastTime || (time == leastTime && precedesLeast(slot))) {
      leastTime = time;
      leastDepth = Slot.depth(slot);
      leastSender = Slot.sender(slot);
      leastCount = Slot.count(slot);
    }
  }

  private boolean precedesLeast(long slot) {
    return Slot.precedes(slot, new Key(leastTime, leastDepth, leastSender, leastCount));
  }
}
