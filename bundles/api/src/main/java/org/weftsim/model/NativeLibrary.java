package org.weftsim.model;

import java.util.List;

/**
 * Names the C code that a {@link NativeLp} calls. Its files lie beside the LP's source, or in the
 * model's jar: in the LP's package or at the root.
 *
 * @param files C sources, which are compiled together, or one shared object
 * @param keepsStatics whether the code may write to its static and global variables
 */
public record NativeLibrary(List<String> files, boolean keepsStatics) {
  /** Checks the names; the files are read at the first call. */
  public NativeLibrary {
    files = List.copyOf(files);
    boolean sources = !files.isEmpty();
    for (String file : files) {
      sources &= file.endsWith(".c");
    }
    if (!sources && !(files.size() == 1 && files.getFirst().endsWith(".so"))) {
      throw new IllegalArgumentException(
          "a library is one or more .c files, or one .so file, and not " + files);
    }
  }

  /** Names a library whose static and global variables never change, as in {@code of("heat.c")}. */
  public static NativeLibrary of(String... files) {
    return new NativeLibrary(List.of(files), false);
  }

  /**
   * Returns this library with leave to change its static and global variables. Each LP has its own
   * copy of them, which rolls back. Calls into such a library run one at a time.
   */
  public NativeLibrary withStatics() {
    return new NativeLibrary(files, true);
  }
}
