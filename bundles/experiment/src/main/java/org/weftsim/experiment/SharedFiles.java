package org.weftsim.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.weftsim.run.FileWatch;

/** Notices when several runs write one file of the model's own, so that all but one are lost. */
final class SharedFiles {
  private final Map<Path, String> firstWriters = new HashMap<>();
  private final Set<Path> shared = new LinkedHashSet<>();
  private boolean warned;

  /** Returns what hears of the files of one run, on that run's thread. */
  FileWatch watch(Job job) {
    return file -> note(file.toAbsolutePath().normalize(), job.label());
  }

  /** Returns the warning the first time that there is cause for it. */
  synchronized Optional<String> warning() {
    // A device takes every run's text, and a scratch file is gone.
    List<String> files =
        warned
            ? List.of()
            : shared.stream().filter(Files::isRegularFile).map(Path::toString).toList();
    shared.clear();
    if (files.isEmpty()) {
      return Optional.empty();
    }
    warned = true;
    return Optional.of(
        "several runs write "
            + String.join(" and ", files)
            + ", so they overwrite or mix with each other; put results.runName() in the file's"
            + " name, or fill a ResultTable and add --csv FOLDER");
  }

  private synchronized void note(Path file, String run) {
    if (!warned && !firstWriters.computeIfAbsent(file, _ -> run).equals(run)) {
      shared.add(file);
    }
  }
}
