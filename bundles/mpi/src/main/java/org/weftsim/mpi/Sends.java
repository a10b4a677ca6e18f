package org.weftsim.mpi;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;

/**
 * The sends that MPI has yet to finish. An ordinary one may finish long before anybody takes it in,
 * so now and then one is synchronous. That makes the backlog a true measure.
 */
final class Sends {
  private static final int SMALL = 4 << 10;
  private static final int BYTES_PER_RECEIPT = 1 << 20;
  private static final int MOST_BACKLOG = 8 << 20;

  private final int rank;
  private final long world;
  private final long byteType;
  private final Queue<Packet> unfinished = new ArrayDeque<>();
  private final Deque<Packet> spareSmall = new ArrayDeque<>();
  private final Deque<Packet> spareLarge = new ArrayDeque<>();
  private final int[] sinceReceipt;
  private long backlog;

  Sends(int rank, int ranks, long world, long byteType) {
    this.rank = rank;
    this.world = world;
    this.byteType = byteType;
    this.sinceReceipt = new int[ranks];
  }

  void add(int to, byte[] frame, int length) {
    int at = 0;
    do {
      int bytes = Math.min(Packet.MOST_DATA, length - at);
      Packet packet = take(bytes <= SMALL ? SMALL : Packet.MOST_DATA);
      packet.fill(rank, frame, at, bytes, length - at - bytes);
      start(to, packet, Packet.messageBytes(bytes));
      at += bytes;
    } while (at < length);
  }

  private Packet take(int capacity) {
    Deque<Packet> spare = spareOf(capacity);
    if (spare.isEmpty()) {
      retire();
    }
    return spare.isEmpty() ? new Packet(capacity) : spare.pop();
  }

  private void start(int to, Packet packet, int bytes) {
    sinceReceipt[to] += packet.capacity();
    if (sinceReceipt[to] >= BYTES_PER_RECEIPT) {
      sinceReceipt[to] = 0;
      OpenMpi.check(
          OpenMpi.MPI_Issend(packet.message(), bytes, byteType, to, 0, world, packet.request()));
    } else {
      OpenMpi.check(
          OpenMpi.MPI_Isend(packet.message(), bytes, byteType, to, 0, world, packet.request()));
    }
    unfinished.add(packet);
    backlog += packet.capacity();
  }

  /** Frees the oldest sends that have finished, and returns whether that was all. */
  boolean retire() {
    while (!unfinished.isEmpty() && unfinished.element().isDone()) {
      Packet packet = unfinished.remove();
      backlog -= packet.capacity();
      spareOf(packet.capacity()).push(packet);
    }
    return unfinished.isEmpty();
  }

  boolean isCongested() {
    return backlog > MOST_BACKLOG && !retire() && backlog > MOST_BACKLOG;
  }

  private Deque<Packet> spareOf(int capacity) {
    return capacity == SMALL ? spareSmall : spareLarge;
  }
}
