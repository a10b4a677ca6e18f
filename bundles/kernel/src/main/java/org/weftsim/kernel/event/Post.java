package org.weftsim.kernel.event;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.spi.Key;

/** One worker's ends of the channels. It remembers the least key that it has sent, for GVT. */
@Contended
public final class Post {
  private static final int MESSAGES_PER_WORKER = 1024;
  private static final int LEAST_PER_PAGE = 8;

  private final int self;
  private final Channel[] out;
  private final Channel[] in;
  private double leastTime = Double.POSITIVE_INFINITY;
  private long leastDepth = Key.LAST.depth();
  private int leastSender;
  private long leastCount;

  private Post(int self, Channel[][] channels) {
    this.self = self;
    this.out = channels[self];
    this.in = new Channel[channels.length];
    Arrays.setAll(in, from -> channels[from][self]);
  }

  /** Connects every pair of workers, and returns each worker's ends. */
  public static List<Post> connect(int workers) {
    int perPage = Math.max(LEAST_PER_PAGE, MESSAGES_PER_WORKER / workers);
    Channel[][] channels = new Channel[workers][workers];
    for (Channel[] row : channels) {
      Arrays.setAll(row, to -> new Channel(perPage));
    }
    return IntStream.range(0, workers).mapToObj(self -> new Post(self, channels)).toList();
  }

  /** Sends an event to another worker. */
  public void send(int worker, int event, long slot) {
    note(slot);
    out[worker].send(event, Slot.time(slot));
  }

  /** Cancels an event that was sent. Its slot must not be touched after the next flush. */
  public void sendAnti(int worker, int event, long slot) {
    note(slot);
    out[worker].sendAnti(event);
  }

  /** Publishes all that has been sent, and returns whether there was anything. */
  public boolean flush() {
    boolean any = false;
    for (Channel channel : out) {
      any |= channel.flush();
    }
    return any;
  }

  /** Takes up to a number of messages from each other worker, and returns whether any came. */
  public boolean receive(Channel.Receiver receiver, int most) {
    boolean any = false;
    for (int from = 0; from < in.length; from++) {
      any |= from != self && in[from].receive(receiver, most) > 0;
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
