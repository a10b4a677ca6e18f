package org.weftsim.itests.ranks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftsim.run.Network;

/** A rank whose frames pass through queues, so that threads can race without MPI's start-up. */
public record Loopback(int rank, List<Queue<Map.Entry<Integer, byte[]>>> queues)
    implements Network {
  /** Returns the networks of so many ranks. */
  public static List<Network> connect(int ranks) {
    List<Queue<Map.Entry<Integer, byte[]>>> queues =
        Stream.<Queue<Map.Entry<Integer, byte[]>>>generate(ConcurrentLinkedQueue::new)
            .limit(ranks)
            .toList();
    return IntStream.range(0, ranks).<Network>mapToObj(rank -> new Loopback(rank, queues)).toList();
  }

  @Override
  public int ranks() {
    return queues.size();
  }

  @Override
  public int neighbours() {
    return 1;
  }

  @Override
  public void send(int to, byte[] bytes, int length) {
    queues.get(to).add(Map.entry(rank, Arrays.copyOf(bytes, length)));
  }

  @Override
  public boolean receive(Receiver receiver) {
    Map.Entry<Integer, byte[]> frame = queues.get(rank).poll();
    if (frame != null) {
      receiver.frame(frame.getKey(), frame.getValue(), frame.getValue().length);
    }
    return frame != null;
  }

  @Override
  public boolean isCongested() {
    return false;
  }

  @Override
  public void pause(int times) {
    LockSupport.parkNanos(times < 64 ? 0 : 20_000);
  }

  @Override
  public void leave(boolean failed) {
    // Nothing waits for a frame to be taken.
  }
}
