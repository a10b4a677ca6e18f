package org.weftsim.itests.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The command behind {@code scripts/list-api}. */
public final class ListApiCommand {
  private static final String HEADER =
      """
      # The API of the last release, which ReleasedApiTest holds every build to.
      # scripts/list-api writes this file. Run it only at a release.
      """;

  private ListApiCommand() {}

  /** Lists the API on the class path, in the file that the one argument names. */
  public static void main(String[] words) throws IOException {
    Files.writeString(Path.of(words[0]), HEADER + ApiReader.read().text());
  }
}
