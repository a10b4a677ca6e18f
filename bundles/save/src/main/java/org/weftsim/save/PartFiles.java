package org.weftsim.save;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the hidden file that holds one content of a file while the file's own name has another. */
public final class PartFiles {
  private static final Pattern PART = Pattern.compile("\\.weft-(\\p{XDigit}+)-(\\d{1,18})\\.part");

  private PartFiles() {}

  /**
   * Returns a free name beside a file, and removes what killed processes have left of that file.
   */
  public static Path nameFor(Path file) {
    // The file's own name may be too long to add to.
    String key = Integer.toHexString(String.valueOf(file.getFileName()).hashCode());
    removeLeftovers(file.resolveSibling("."), key);
    return file.resolveSibling(".weft-" + key + "-" + ProcessHandle.current().pid() + ".part");
  }

  private static void removeLeftovers(Path folder, String key) {
    try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder, ".weft-*.part")) {
      for (Path other : parts) {
        Matcher name = PART.matcher(String.valueOf(other.getFileName()));
        if (name.matches() && name.group(1).equals(key) && !isAnothers(name.group(2))) {
          Files.deleteIfExists(other);
        }
      }
    } catch (IOException | DirectoryIteratorException cannotTidy) {
      // Leftovers only take room, and creating the new file tells whether the folder will do.
    }
  }

  private static boolean isAnothers(String process) {
    long pid = Long.parseLong(process);
    // One that has died and that nobody has reaped has no command line.
    return pid != ProcessHandle.current().pid()
        && ProcessHandle.of(pid).flatMap(other -> other.info().commandLine()).isPresent();
  }
}
