package org.weftsim.mpi;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.weftsim.run.Network;

/**
 * Ranks within one process, as hostile as a seed dictates. Only the rank that has the turn may use
 * the network, so the same seed gives the same run. A link's delay changes now and then, from none
 * to so much that frames on other links overtake many times over.
 */
final class SimulatedRanks {
  private static final int LONGEST_DELAY_BITS = 8;
  private static final int LONGEST_SPELL_BITS = 7;
  private static final int FRAMES_PER_WEATHER = 32;
  private static final int MOST_IN_FLIGHT = 48;

  /** A waiting rank has to look at its own signals now and then. */
  private static final int TURNS_PER_IDLE_ONE = 256;

  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Frame(long due, long serial, int from, byte[] bytes) {}

  private final SplittableRandom random;
  private final List<Port> ports;
  private final ReentrantLock lock = new ReentrantLock();
  private Port holder;
  private long now;
  private long serial;
  private int spell;

  SimulatedRanks(int ranks, long seed) {
    this.random = new SplittableRandom(seed);
    this.ports = IntStream.range(0, ranks).mapToObj(rank -> new Port(rank, ranks)).toList();
    this.holder = ports.getFirst();
  }

  List<Network> networks() {
    return List.copyOf(ports);
  }

  /** Gives the turn to a rank that can use it. With none, time passes until a frame is due. */
  private void pass() {
    spell = random.nextInt(1 << random.nextInt(LONGEST_SPELL_BITS));
    List<Port> present = ports.stream().filter(port -> !port.left).toList();
    if (present.isEmpty()) {
      return;
    }
    long soonest = present.stream().mapToLong(Port::readyAt).min().orElseThrow();
    if (soonest != Long.MAX_VALUE && random.nextInt(TURNS_PER_IDLE_ONE) != 0) {
      now = Math.max(now, soonest);
      present = present.stream().filter(port -> port.readyAt() <= now).toList();
    }
    holder = present.get(random.nextInt(present.size()));
    holder.turn.signal();
  }

  private final class Port implements Network {
    private final int rank;
    private final Condition turn = lock.newCondition();
    private final Queue<Frame> inbound =
        new PriorityQueue<>(Comparator.comparingLong(Frame::due).thenComparingLong(Frame::serial));
    private final int[] delays;
    private final long[] lastDue;
    private int inFlight;
    private boolean congested;
    private boolean waiting;
    private boolean left;

    Port(int rank, int ranks) {
      this.rank = rank;
      this.delays = new int[ranks];
      this.lastDue = new long[ranks];
    }

    long readyAt() {
      if (!waiting) {
        return 0;
      }
      return inbound.isEmpty() ? Long.MAX_VALUE : inbound.element().due();
    }

    @Override
    public int rank() {
      return rank;
    }

    @Override
    public int ranks() {
      return ports.size();
    }

    @Override
    public int neighbours() {
      return 1;
    }

    @Override
    public void send(int to, byte[] bytes, int length) {
      withBaton(
          () -> {
            if (random.nextInt(FRAMES_PER_WEATHER) == 0) {
              delays[to] = random.nextInt(1 << random.nextInt(LONGEST_DELAY_BITS + 1));
            }
            lastDue[to] = Math.max(lastDue[to], now + random.nextInt(delays[to] + 1));
            inFlight++;
            return ports
                .get(to)
                .inbound
                .add(new Frame(lastDue[to], serial++, rank, Arrays.copyOf(bytes, length)));
          });
    }

    @Override
    public boolean receive(Receiver receiver) {
      Optional<Frame> frame = withBaton(this::take);
      frame.ifPresent(came -> receiver.frame(came.from(), came.bytes(), came.bytes().length));
      return frame.isPresent();
    }

    private Optional<Frame> take() {
      now++;
      if (spell-- <= 0) {
        pass();
        awaitBaton();
      }
      if (inbound.isEmpty() || inbound.element().due() > now) {
        return Optional.empty();
      }
      ports.get(inbound.element().from()).inFlight--;
      return Optional.of(inbound.remove());
    }

    @Override
    public boolean isCongested() {
      return withBaton(() -> congested = inFlight > MOST_IN_FLIGHT);
    }

    @Override
    public void pause(int times) {
      withBaton(
          () -> {
            // A rank that waits for others to take its frames in must not sleep through that.
            waiting = !congested;
            pass();
            awaitBaton();
            waiting = false;
            return true;
          });
    }

    @Override
    public void leave(boolean failed) {
      lock.lock();
      try {
        left = true;
        if (equals(holder)) {
          pass();
        }
      } finally {
        lock.unlock();
      }
    }

    private <T> T withBaton(Supplier<T> action) {
      lock.lock();
      try {
        awaitBaton();
        return action.get();
      } finally {
        lock.unlock();
      }
    }

    private void awaitBaton() {
      while (!equals(holder)) {
        turn.awaitUninterruptibly();
      }
    }
  }
}
