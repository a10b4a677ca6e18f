package org.weftsim.mpi;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The ranks that this one shares with, itself included.
 *
 * @param onMachine those that share its memory
 * @param onCores those that may run on a processor of its own
 */
record Neighbours(int onMachine, int onCores) {
  private static final int MASK_BYTES = 1024;
  private static final String ALLOWED = "Cpus_allowed:";

  /** Collective: has the ranks of each machine compare the processors that they are bound to. */
  static Neighbours find(Abi abi) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment handle = arena.allocate(JAVA_LONG);
      MemorySegment size = arena.allocate(JAVA_INT);
      Mpi.check(
          Mpi.MPI_Comm_split_type(
              abi.world(), abi.sharedMemory(), 0, abi.noInfo(), handle.address()));
      long machine = handle.get(JAVA_LONG, 0);
      Mpi.check(Mpi.MPI_Comm_size(machine, size.address()));
      BitSet own = allowed();
      MemorySegment sent = arena.allocate(MASK_BYTES);
      sent.copyFrom(MemorySegment.ofArray(own.toByteArray()));
      MemorySegment heard = arena.allocate((long) MASK_BYTES * size.get(JAVA_INT, 0));
      Mpi.check(
          Mpi.MPI_Allgather(
              sent.address(),
              MASK_BYTES,
              abi.byteType(),
              heard.address(),
              MASK_BYTES,
              abi.byteType(),
              machine));
      Mpi.check(Mpi.MPI_Comm_free(handle.address()));
      List<BitSet> all = new ArrayList<>();
      for (long at = 0; at < heard.byteSize(); at += MASK_BYTES) {
        all.add(BitSet.valueOf(heard.asSlice(at, MASK_BYTES).toArray(JAVA_BYTE)));
      }
      return of(own, all);
    }
  }

  /** Counts from this rank's processors and every rank's. With none known, all share all. */
  static Neighbours of(BitSet own, List<BitSet> all) {
    int mostOnOne =
        own.stream()
            .map(core -> (int) all.stream().filter(mask -> mask.get(core)).count())
            .max()
            .orElse(all.size());
    return new Neighbours(all.size(), mostOnOne);
  }

  private static BitSet allowed() {
    BitSet cores = new BitSet();
    try {
      for (String line :
          Files.readAllLines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1)) {
        if (line.startsWith(ALLOWED)) {
          BigInteger mask =
              new BigInteger(line.substring(ALLOWED.length()).strip().replace(",", ""), 16);
          for (int core = 0; core < Math.min(mask.bitLength(), MASK_BYTES * Byte.SIZE); core++) {
            cores.set(core, mask.testBit(core));
          }
        }
      }
    } catch (IOException notLinux) {
      // Only Linux binds a process to processors.
    }
    return cores;
  }
}
