package org.weftsim.ccall;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.RunFailure;

/** The C side of this package, which is built from the sources in {@code runtime/} on first use. */
@SuppressWarnings("MethodName") // The functions have their C names.
final class CRuntime {
  static final String HEADER = "weft.h";

  private static final List<String> FILES =
      List.of(
          HEADER,
          "runtime.h",
          "heap.c",
          "fiber.c",
          "libc.c",
          "library.c",
          "output.c",
          "signals.c",
          "statics.c");

  /** The models' libraries find the functions of {@code weft.h} among the global names. */
  private static final int RTLD_NOW_GLOBAL = 0x2 | 0x100;

  private static @Nullable NativeLibrary loaded;

  private CRuntime() {}

  /** Makes the native methods callable. The runtime handles signals, so it is never unloaded. */
  static synchronized NativeLibrary load() {
    if (loaded == null) {
      Linux.unsupported()
          .ifPresent(
              why -> {
                throw new RunFailure(RunFailure.Kind.USAGE, why);
              });
      Map<String, byte[]> files = new TreeMap<>();
      FILES.forEach(name -> files.put(name, file(name)));
      byte[] code =
          CCompiler.build(
              "Weft's C runtime", files, FILES, "-fvisibility=hidden", "-Wl,-z,nodelete");
      NativeLibrary library;
      try (ScratchFolder folder = new ScratchFolder()) {
        String path = folder.write("libweft.so", code).toString();
        library =
            NativeLibrary.getInstance(
                path, Map.of(com.sun.jna.Library.OPTION_OPEN_FLAGS, RTLD_NOW_GLOBAL));
      } catch (UnsatisfiedLinkError e) {
        throw new RunFailure(
            RunFailure.Kind.RESOURCE,
            "cannot load Weft's C runtime; set TMPDIR to a folder that allows programs\n" + e,
            e);
      }
      Native.register(CRuntime.class, library);
      loaded = library;
    }
    return loaded;
  }

  static byte[] file(String name) {
    try (InputStream in = CRuntime.class.getResourceAsStream("runtime/" + name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static native long weft_fiber_new();

  static native int weft_fiber_begin(long fiber, long[] request);

  static native int weft_fiber_run(long fiber, long[] report);

  static native int weft_fiber_peer(long fiber, int slot);

  static native void weft_fiber_end(long fiber);

  static native void weft_fiber_free(long fiber);

  static native @Nullable String weft_library_open(
      String path, long name, long build, int keepsStatics, long[] result);

  static native long weft_library_function(long library, String name);

  static native int weft_library_has_variable(long library, long address);

  static native void weft_library_close(long library);
}
