package org.weftsim.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;

/**
 * The constants that {@code mpi.h} would give a C program. Open MPI's handles are the addresses of
 * its symbols, and those of MPICH, Intel MPI and Cray's are integers. On the processors that Weft
 * runs on, either passes as a {@code long}, and can be read from one that began as zero.
 *
 * @param sharedMemory the way to split a communicator by machine
 */
record Abi(
    long world,
    long byteType,
    long errorsReturn,
    long noInfo,
    long noStatus,
    int anySource,
    int sharedMemory) {
  private static final Abi MPICH =
      new Abi(0x44000000, 0x4c00010d, 0x54000001, 0x1c000000, 1, -2, 1);

  /** Goes by the library's symbols, since both families have used the same file names. */
  static Abi of(NativeLibrary library) {
    try {
      return new Abi(
          address(library, "ompi_mpi_comm_world"),
          address(library, "ompi_mpi_byte"),
          address(library, "ompi_mpi_errors_return"),
          address(library, "ompi_mpi_info_null"),
          0,
          -1,
          0);
    } catch (UnsatisfiedLinkError notOpenMpi) {
      return MPICH;
    }
  }

  private static long address(NativeLibrary library, String symbol) {
    return Pointer.nativeValue(library.getGlobalVariableAddress(symbol));
  }
}
