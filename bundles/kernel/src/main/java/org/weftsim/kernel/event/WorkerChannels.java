package org.weftsim.kernel.event;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.Key;

/** One worker's ends of the channels. It remembers the least key that it has sent, for GVT. */
@Contended
public final class WorkerChannels {
  private static final int MESSAGES_PER_WORKER = 1024;
  private static final int LEAST_PER_PAGE = 8;

  private final Channel[] out;
  private final Channel[] in;
  private double leastTime = Double.POSITIVE_INFINITY;
  private long leastDepth = Key.LAST.depth();
  private int leastSender;
  private long leastCount;
  private boolean urgent;

  private WorkerChannels(int self, Channel[][] channels) {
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
    return IntStream.range(0, workers)
        .mapToObj(self -> new WorkerChannels(self, channels))
        .toList();
  }

  /** Sends an event to another worker. */
  public void send(int worker, int event, long slot) {
    note(slot);
    if (Slot.has(slot, Slot.TIMER)) {
      out[worker].signal(Signal.TIMER, event, 0);
    } else {
      out[worker].send(event, Slot.time(slot));
    }
  }

  /** Sends an event that is no timer, while no GVT has to know of it. */
  public void sendUnnoted(int worker, int event, double time) {
    out[worker].send(event, time);
  }

  /** Sends a signal, which holds GVT at a slot's key. It may go to this worker itself. */
  public void signal(int worker, Signal signal, int event, int mark, long slot) {
    note(slot);
    out[worker].signal(signal, event, mark);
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
    for (Channel channel : out) {
      any |= channel.flush();
    }
    return any;
  }

  /** Takes up to a number of messages from each worker, and returns whether any came. */
  @DontInline
  public boolean receive(Channel.Receiver receiver, int most) {
    boolean any = false;
    for (Channel channel : in) {
      any |= channel.receive(receiver, most) > 0;
    }
    return any;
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
