package org.weftsim.kernel.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ChannelTest {
  private static final int MESSAGES = 2_000_000;

  /** Checks that the n-th message says n, in whichever form it was sent. */
  private static final class Counter implements Channel.Receiver {
    int count;

    @Override
    public void message(int event, double time) {
      expect(event == ~count && time == count && count % 7 != 0);
    }

    @Override
    public void signal(Signal signal, int event, int mark) {
      expect(signal == Signal.RESTART && event == ~count && mark == -count && count % 7 == 0);
    }

    private void expect(boolean right) {
      if (!right) {
        throw new AssertionError("message " + count + " is not what was sent");
      }
      count++;
    }
  }

  private static void send(Channel channel, int n) {
    if (n % 7 == 0) {
      channel.signal(Signal.RESTART, ~n, -n);
    } else {
      channel.send(~n, n);
    }
  }

  @Test
  void nothingArrivesBeforeTheFlush() {
    Channel channel = new Channel(4);
    Counter counter = new Counter();
    IntStream.range(0, 100).forEach(n -> send(channel, n));
    assertThat(channel.receive(counter, 1000)).isZero();
    assertThat(channel.flush()).isTrue();
    assertThat(channel.receive(counter, 30)).isEqualTo(30);
    assertThat(channel.receive(counter, 1000)).isEqualTo(70);
    assertThat(channel.flush()).isFalse();
  }

  @Test
  @Timeout(60)
  void messagesCrossThreadsWholeAndInOrderWhilePagesAreReused() {
    Channel channel = new Channel(8);
    CompletableFuture<Void> sender =
        CompletableFuture.runAsync(
            () -> {
              for (int n = 0; n < MESSAGES; n++) {
                send(channel, n);
                if (n % 13 == 0 || n == MESSAGES - 1) {
                  channel.flush();
                }
              }
            });
    Counter counter = new Counter();
    while (counter.count < MESSAGES) {
      channel.receive(counter, 50);
    }
    sender.join();
    assertThat(channel.receive(counter, 1)).isZero();
  }
}
