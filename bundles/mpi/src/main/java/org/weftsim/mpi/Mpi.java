package org.weftsim.mpi;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.List;
import java.util.Map;
import org.weftsim.run.RunFailure;

/** The calls into MPI, whose handles and constants an {@link Abi} has. */
@SuppressWarnings("IdentifierName") // JNA binds by the C names.
final class Mpi {
  static final int THREAD_SERIALIZED = 2;

  /** Some builds load their components as plugins, which need the library's symbols. */
  private static final int RTLD_LAZY_GLOBAL = 0x1 | (Platform.isMac() ? 0x8 : 0x100);

  /** The JVM lives on its own SIGSEGV handler, which MPI and its drivers would replace. */
  private static final Map<String, String> KEEP_SIGNALS =
      Map.of(
          "OMPI_MCA_opal_signal",
          "",
          "UCX_ERROR_SIGNALS",
          "",
          "UCX_DEBUG_SIGNO",
          "0",
          "IPATH_NO_BACKTRACE",
          "1",
          "HFI_NO_BACKTRACE",
          "1");

  private static final int MAX_ERROR_STRING = 1024;

  private Mpi() {}

  /** Loads and binds the first of some libraries that this machine has. */
  static NativeLibrary load(List<String> names) {
    com.sun.jna.Function setenv =
        NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("setenv");
    KEEP_SIGNALS.forEach((name, value) -> setenv.invokeInt(new Object[] {name, value, 1}));
    RunFailure none =
        new RunFailure(
            RunFailure.Kind.USAGE,
            ("this process was started as a rank, but no MPI library can be loaded (tried %s); %s,"
                    + " put its folder in LD_LIBRARY_PATH, or name it in %s")
                .formatted(String.join(", ", names), Installed.HOW_TO_INSTALL, Installed.LIBRARY));
    for (String name : names) {
      try {
        NativeLibrary library =
            NativeLibrary.getInstance(name, Map.of(Library.OPTION_OPEN_FLAGS, RTLD_LAZY_GLOBAL));
        Native.register(Mpi.class, library);
        return library;
      } catch (UnsatisfiedLinkError e) {
        none.addSuppressed(e);
      }
    }
    throw none;
  }

  /** Throws unless a call has succeeded. */
  static void check(int code) {
    if (code != 0) {
      byte[] text = new byte[MAX_ERROR_STRING];
      MPI_Error_string(code, text, new int[1]);
      throw new RunFailure(
          RunFailure.Kind.RESOURCE,
          "a rank was lost, or the network failed: " + Native.toString(text));
    }
  }

  static native int MPI_Init_thread(long argc, long argv, int required, long provided);

  static native int MPI_Finalize();

  static native int MPI_Comm_rank(long comm, long rank);

  static native int MPI_Comm_size(long comm, long size);

  static native int MPI_Comm_split_type(long comm, int type, int key, long info, long part);

  static native int MPI_Comm_free(long comm);

  static native int MPI_Allgather(
      long own, int count, long type, long all, int each, long allType, long comm);

  static native int MPI_Comm_set_errhandler(long comm, long handler);

  static native int MPI_Isend(
      long data, int count, long type, int to, int tag, long comm, long request);

  static native int MPI_Issend(
      long data, int count, long type, int to, int tag, long comm, long request);

  static native int MPI_Irecv(
      long data, int count, long type, int from, int tag, long comm, long request);

  static native int MPI_Ibarrier(long comm, long request);

  static native int MPI_Test(long request, long flag, long status);

  static native int MPI_Wait(long request, long status);

  static native int MPI_Cancel(long request);

  private static native int MPI_Error_string(int code, byte[] text, int[] length);
}
