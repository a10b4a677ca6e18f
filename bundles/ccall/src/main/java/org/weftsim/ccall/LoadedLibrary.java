package org.weftsim.ccall;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.weftsim.run.RunFailure;

/** One run's own copy of a model's library. */
final class LoadedLibrary {
  private final String name;
  private final long handle;
  private final Map<String, Long> functions = new ConcurrentHashMap<>();

  LoadedLibrary(LibraryFiles files, boolean keepsStatics) {
    this.name = String.join(", ", files.paths());
    byte[] code = files.code();
    long[] result = new long[1];
    // The dynamic linker would share a file that it knows, and with it the variables.
    try (ScratchFolder folder = new ScratchFolder()) {
      String path = folder.write("model.so", code).toString();
      String fault =
          CRuntime.weft_library_open(
              path, name.hashCode(), BuildCache.checksum(code), keepsStatics ? 1 : 0, result);
      if (fault != null) {
        throw new RunFailure(
            RunFailure.Kind.USAGE, "cannot load " + name + ": " + fault.replace(path + ": ", ""));
      }
    }
    this.handle = result[0];
  }

  long handle() {
    return handle;
  }

  /** Returns the address of a function. */
  long function(String function) {
    long address =
        functions.computeIfAbsent(function, _ -> CRuntime.weft_library_function(handle, function));
    if (address == 0) {
      throw new IllegalArgumentException(
          name + " has no function '" + function + "'; check the name, and that it is not static");
    }
    return address;
  }

  boolean hasVariableAt(long address) {
    return CRuntime.weft_library_has_variable(handle, address) != 0;
  }

  void close() {
    CRuntime.weft_library_close(handle);
  }
}
