package org.weftsim.launch;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Loads picocli on another core while Felix starts. Its class files are too old for the start-up
 * cache, and loading them takes a tenth of a second.
 */
@Command(mixinStandardHelpOptions = true)
final class ParserWarmUp implements Runnable {
  @Option(names = "--word")
  List<String> words = new ArrayList<>();

  @Override
  public void run() {
    new CommandLine(this).parseArgs("--word", "any");
  }
}
