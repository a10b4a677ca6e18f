package org.weftsim.mpi;

import com.sun.jna.NativeLibrary;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.weftsim.jit.DontInline;
import org.weftsim.run.Network;
import org.weftsim.run.RunFailure;

/**
 * Frames as MPI messages in {@code MPI_COMM_WORLD}. One receive is always posted, for any sender.
 * Once all ranks have left, they can {@link #reopen} it for another run.
 */
final class MpiNetwork implements Network {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(4);
  private static final int SPINS = 32;
  private static final int YIELDS = 1 << 13;
  private static final int NAPS = 1 << 11;

  private final Abi abi;
  private final int rank;
  private final int ranks;
  private final Neighbours neighbours;
  private final Sends sends;
  private final Packet inbound;
  private final Packet barrier;
  private final byte[] small = new byte[Packet.MOST_DATA];

  /** The frames of which only some pieces have come, by sender. */
  private final Map<Integer, byte[]> partial = new HashMap<>();

  /** A rank may send for the next run while another is still leaving this one. */
  private int tag;

  private volatile boolean leaving;
  private volatile boolean allLeft;

  /** Initializes MPI, which a process can do once. */
  MpiNetwork(Launch launch, Installed installed) {
    NativeLibrary library = Mpi.load(installed.libraries(launch.starter()));
    this.abi = Abi.of(library);
    long world = abi.world();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment answer = arena.allocate(ValueLayout.JAVA_INT);
      Mpi.check(Mpi.MPI_Init_thread(0, 0, Mpi.THREAD_SERIALIZED, answer.address()));
      if (answer.get(ValueLayout.JAVA_INT, 0) < Mpi.THREAD_SERIALIZED) {
        throw new RunFailure(
            RunFailure.Kind.USAGE,
            "this MPI was built without threads; " + Installed.HOW_TO_INSTALL);
      }
      Mpi.check(Mpi.MPI_Comm_rank(world, answer.address()));
      this.rank = answer.get(ValueLayout.JAVA_INT, 0);
      Mpi.check(Mpi.MPI_Comm_size(world, answer.address()));
      this.ranks = answer.get(ValueLayout.JAVA_INT, 0);
    }
    if (ranks != launch.size()) {
      Mpi.MPI_Finalize();
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "the launcher has started %d processes, but %s finds %d: the two belong to different MPIs; use that library's own mpirun, or name the launcher's library in %s"
              .formatted(
                  launch.size(),
                  Objects.requireNonNullElse(library.getFile(), library.getName()),
                  ranks,
                  Installed.LIBRARY));
    }
    Mpi.check(Mpi.MPI_Comm_set_errhandler(world, abi.errorsReturn()));
    this.neighbours = Neighbours.find(abi);
    this.sends = new Sends(rank, ranks, abi);
    this.inbound = new Packet(Packet.MOST_DATA, abi);
    this.barrier = new Packet(0, abi);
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
    return neighbours.onMachine();
  }

  @Override
  public int coreSharers() {
    return neighbours.onCores();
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
      if (rest == Packet.NO_FRAME) {
        listen();
        continue;
      }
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
    Mpi.check(
        Mpi.MPI_Irecv(
            inbound.message(),
            most,
            abi.byteType(),
            abi.anySource(),
            tag,
            abi.world(),
            inbound.request()));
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
    sends.askForReceipts();
    if (discardUntil(sends::retire, patient)) {
      Mpi.check(Mpi.MPI_Ibarrier(abi.world(), barrier.request()));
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

  /** Makes a network that all ranks have left as good as new. Nothing is in flight by then. */
  void reopen() {
    stopListening();
    partial.clear();
    tag ^= 1;
    sends.tag(tag);
    allLeft = false;
    leaving = false;
    listen();
  }

  private void stopListening() {

    Mpi.MPI_Cancel(inbound.request());
    Mpi.MPI_Wait(inbound.request(), abi.noStatus());
  }

  /** Finalizes MPI if every rank has left. Exiting without that makes mpirun end the others. */
  void close() {
    if (allLeft) {
      stopListening();
      Mpi.MPI_Finalize();
    }
  }
}
