package org.weftsim.mpi;

import com.sun.jna.NativeLibrary;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.weftsim.jit.DontInline;
import org.weftsim.run.Network;
import org.weftsim.run.RunFailure;

/**
 * Frames as MPI messages in {@code MPI_COMM_WORLD}. One receive is always posted, for any sender.
 */
final class MpiNetwork implements Network {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(4);
  private static final int SPINS = 32;
  private static final int YIELDS = 1 << 13;
  private static final int NAPS = 1 << 11;

  private final long world;
  private final long byteType;
  private final int rank;
  private final int ranks;
  private final int neighbours;
  private final Sends sends;
  private final Packet inbound = new Packet(Packet.MOST_DATA);
  private final byte[] small = new byte[Packet.MOST_DATA];

  /** The frames of which only some pieces have come, by sender. */
  private final Map<Integer, byte[]> partial = new HashMap<>();

  private volatile boolean leaving;
  private volatile boolean allLeft;

  /** Initializes MPI, which a process can do once. */
  MpiNetwork(int neighbours) {
    NativeLibrary library = OpenMpi.load();
    this.world = OpenMpi.handle(library, "ompi_mpi_comm_world");
    this.byteType = OpenMpi.handle(library, "ompi_mpi_byte");
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment answer = arena.allocate(ValueLayout.JAVA_INT);
      OpenMpi.check(OpenMpi.MPI_Init_thread(0, 0, OpenMpi.THREAD_SERIALIZED, answer.address()));
      if (answer.get(ValueLayout.JAVA_INT, 0) < OpenMpi.THREAD_SERIALIZED) {
        throw new RunFailure(
            RunFailure.Kind.USAGE, "this MPI was built without threads; " + OpenMpi.HOW_TO_INSTALL);
      }
      OpenMpi.check(OpenMpi.MPI_Comm_rank(world, answer.address()));
      this.rank = answer.get(ValueLayout.JAVA_INT, 0);
      OpenMpi.check(OpenMpi.MPI_Comm_size(world, answer.address()));
      this.ranks = answer.get(ValueLayout.JAVA_INT, 0);
    }
    OpenMpi.check(
        OpenMpi.MPI_Comm_set_errhandler(world, OpenMpi.handle(library, "ompi_mpi_errors_return")));
    this.neighbours = neighbours;
    this.sends = new Sends(rank, ranks, world, byteType);
    listen();
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int ranks() {
    return ranks;
  }

  @Override
  public int neighbours() {
    return neighbours;
  }

  @Override
  public void send(int to, byte[] bytes, int length) {
    sends.add(to, bytes, length);
  }

  @Override
  @DontInline
  public boolean receive(Receiver receiver) {
    while (inbound.isDone()) {
      int from = inbound.sender();
      int bytes = inbound.bytes();
      int rest = inbound.rest();
      if (rest == 0 && (partial.isEmpty() || !partial.containsKey(from))) {
        inbound.copyTo(small, 0);
        listen();
        receiver.frame(from, small, bytes);
        return true;
      }
      byte[] frame = partial.computeIfAbsent(from, _ -> new byte[bytes + rest]);
      inbound.copyTo(frame, frame.length - bytes - rest);
      listen();
      if (rest == 0) {
        partial.remove(from);
        receiver.frame(from, frame, frame.length);
        return true;
      }
    }
    return false;
  }

  private void listen() {
    int most = Packet.messageBytes(Packet.MOST_DATA);
    OpenMpi.check(
        OpenMpi.MPI_Irecv(
            inbound.message(), most, byteType, OpenMpi.ANY_SOURCE, 0, world, inbound.request()));
  }

  @Override
  public boolean isCongested() {
    return sends.isCongested();
  }

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  public void pause(int times) {
    // The rank that this one waits for may need this very core, so the spinning is short.
    if (times < SPINS) {
      Thread.onSpinWait();
    } else if (times < YIELDS) {
      Thread.yield();
    } else {
      LockSupport.parkNanos(times < YIELDS + NAPS ? 50_000 : 1_000_000);
    }
  }

  @Override
  public void leave(boolean failed) {
    if (leaving) {
      return;
    }
    leaving = true;
    long began = System.nanoTime();
    BooleanSupplier patient = () -> !failed || System.nanoTime() - began < PATIENCE_NANOS;
    if (discardUntil(sends::retire, patient)) {
      Packet barrier = new Packet(0);
      OpenMpi.check(OpenMpi.MPI_Ibarrier(world, barrier.request()));
      allLeft = discardUntil(barrier::isDone, patient);
    }
  }

  /** Others' sends may finish only once they have been received. */
  private boolean discardUntil(BooleanSupplier done, BooleanSupplier patient) {
    for (int times = 0; patient.getAsBoolean(); times++) {
      if (done.getAsBoolean()) {
        return true;
      }
      if (!receive((from, bytes, length) -> {})) {
        pause(times);
      }
    }
    return false;
  }

  boolean haveAllLeft() {
    return allLeft;
  }

  /** Finalizes MPI if every rank has left. Exiting without that makes mpirun end the others. */
  void close() {
    if (allLeft) {
      OpenMpi.MPI_Cancel(inbound.request());
      OpenMpi.MPI_Wait(inbound.request(), 0);
      OpenMpi.MPI_Finalize();
    }
  }
}
