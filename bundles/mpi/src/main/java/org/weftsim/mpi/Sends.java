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
  private final Abi abi;

  private final Queue<Packet> unfinished = new ArrayDeque<>();
  private final Deque<Packet> spareSmall = new ArrayDeque<>();
  private final Deque<Packet> spareLarge = new ArrayDeque<>();
  private final int[] sinceReceipt;
  private long backlog;
  private int tag;

  Sends(int rank, int ranks, Abi abi) {
    this.rank = rank;
    this.abi = abi;
    this.sinceReceipt = new int[ranks];
  }

  /** Sets the tag of all sends from now on. */
  void tag(int next) {
    tag = next;
  }

  /** Makes sure that all sends have been taken in once they have finished, by an empty one. */
  void askForReceipts() {
    for (int to = 0; to < sinceReceipt.length; to++) {
      if (sinceReceipt[to] > 0) {
        sinceReceipt[to] = BYTES_PER_RECEIPT;
        Packet packet = take(SMALL);
        packet.fill(rank, new byte[0], 0, 0, Packet.NO_FRAME);
        start(to, packet, Packet.messageBytes(0));
      }
    }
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
    return spare.isEmpty() ? new Packet(capacity, abi) : spare.pop();
  }

  private void start(int to, Packet packet, int bytes) {
    sinceReceipt[to] += packet.capacity();
    if (sinceReceipt[to] >= BYTES_PER_RECEIPT) {
      sinceReceipt[to] = 0;
      Mpi.check(
          Mpi.MPI_Issend(
              packet.message(), bytes, abi.byteType(), to, tag, abi.world(), packet.request()));
    } else {
      Mpi.check(
          Mpi.MPI_Isend(
              packet.message(), bytes, abi.byteType(), to, tag, abi.world(), packet.request()));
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
