package org.weftsim.kernel.fake;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.weftsim.run.Network;

/**
 * Ranks in one process. A frame arrives at once. Collective calls block, so {@link #onEachRank}
 * gives each rank a thread, but only one runs at a time: it hands on to the next when it waits.
 */
public final class FakeNetwork {
  private static final int MOST_IDLE_ROUNDS = 100;

  private final List<Port> ports;
  private int idleTurns;

  /** Connects so many ranks. */
  public FakeNetwork(int ranks) {
    this.ports = IntStream.range(0, ranks).mapToObj(Port::new).toList();
  }

  /** Returns one rank's end, for a test that never has to wait for another. */
  public Network port(int rank) {
    return ports.get(rank);
  }

  /** Runs the same code as every rank, and returns their results in order. */
  public <T> List<T> onEachRank(Function<Network, T> body) throws InterruptedException {
    List<FutureTask<T>> tasks =
        ports.stream()
            .map(port -> OnStateThread.start("rank " + port.rank, () -> port.run(body)))
            .toList();
    ports.getFirst().turn.release();
    List<T> results = new ArrayList<>();
    List<Throwable> failures = new ArrayList<>();
    for (FutureTask<T> task : tasks) {
      try {
        results.add(task.get());
      } catch (ExecutionException e) {
        failures.add(e.getCause());
      }
    }
    if (!failures.isEmpty()) {
      AssertionError all = new AssertionError("ranks have failed: " + failures);
      failures.forEach(all::addSuppressed);
      throw all;
    }
    return results;
  }

  private final class Port implements Network {
    private final int rank;
    private final Semaphore turn = new Semaphore(0);
    private final Queue<Consumer<Receiver>> inbound = new ArrayDeque<>();
    private boolean left;

    Port(int rank) {
      this.rank = rank;
    }

    <T> T run(Function<Network, T> body) {
      turn.acquireUninterruptibly();
      try {
        return body.apply(this);
      } finally {
        leave(false);
      }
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
      byte[] copy = Arrays.copyOf(bytes, length);
      ports.get(to).inbound.add(receiver -> receiver.frame(rank, copy, length));
      idleTurns = 0;
    }

    @Override
    public boolean receive(Receiver receiver) {
      boolean any = !inbound.isEmpty();
      if (any) {
        inbound.remove().accept(receiver);
      }
      return any;
    }

    @Override
    public boolean isCongested() {
      return false;
    }

    @Override
    public void pause(int times) {
      if (++idleTurns > MOST_IDLE_ROUNDS * ranks()) {
        throw new IllegalStateException("rank " + rank + " waits for a frame that nobody sends");
      }
      handOn();
      turn.acquireUninterruptibly();
    }

    @Override
    public void leave(boolean failed) {
      left = true;
      handOn();
    }

    private void handOn() {
      IntStream.rangeClosed(rank + 1, rank + ranks())
          .mapToObj(next -> ports.get(next % ranks()))
          .filter(port -> !port.left)
          .findFirst()
          .ifPresent(port -> port.turn.release());
    }
  }
}
