package org.weftsim.run;

import java.nio.file.Path;

/** Hears of the files that a model writes itself, as an attachment of a run's settings. */
public interface FileWatch {
  /** Takes a file that the model is about to open for writing. */
  void writes(Path file);

  /** Returns that of a run, or one that does nothing. */
  static FileWatch of(Settings settings) {
    return settings.attachment(FileWatch.class).orElse(_ -> {});
  }
}
