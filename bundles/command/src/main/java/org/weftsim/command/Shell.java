package org.weftsim.command;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.run.Runner;
import org.weftsim.command.run.Screen;
import org.weftsim.command.source.BundledModels;

/** The service behind {@code weft shell}. Its bundles are installed only for that command. */
public interface Shell {
  /** What the shell shares with the other commands. */
  record Tools(Runner runner, BundledModels models, Screen screen) {}

  /**
   * Obeys stdin to its end, and returns the exit code.
   *
   * @param options the words of the model's run or, without a model, of every run
   * @param deploy jars to deploy, and folders to watch
   */
  int converse(Tools tools, @Nullable String model, List<String> options, List<Path> deploy);
}
