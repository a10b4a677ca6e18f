package org.weftsim.command.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Mistakes;

/**
 * Knows which files of a {@code --csv} folder Weft has written and nobody has changed since, for
 * only those may be replaced. It is a hidden file in the folder, with a line for each: the name, a
 * tab, and the size and checksum. It also keeps a second run out.
 */
final class CsvLedger implements AutoCloseable {
  /**
   * Stands for the size and checksum of a file that is being written, or was when a run was killed.
   */
  static final String GROWING = "growing";

  private static final String NAME = ".weft-csv";
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path folder;

  /** Not a channel, which an interrupt would close. */
  private final RandomAccessFile file;

  private final Map<String, String> entries = new TreeMap<>();

  CsvLedger(Path folder) throws IOException {
    this.folder = folder;
    this.file = new RandomAccessFile(folder.resolve(NAME).toFile(), "rw");
    try {
      lock();
      byte[] bytes = new byte[(int) Math.min(file.length(), Integer.MAX_VALUE / 2)];
      file.readFully(bytes);
      for (String line : new String(bytes, UTF_8).lines().toList()) {
        int tab = line.indexOf('\t');
        if (tab > 0) {
          entries.put(line.substring(0, tab), line.substring(tab + 1));
        }
      }
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Returns the entry of a whole file. */
  static String entry(long bytes, CRC32C checksum) {
    return bytes + " " + Long.toHexString(checksum.getValue());
  }

  /** Returns the checksum of so many of a file's first bytes, or of all if it has fewer. */
  static CRC32C checksum(Path file, long bytes) throws IOException {
    CRC32C checksum = new CRC32C();
    byte[] buffer = new byte[BUFFER_BYTES];
    try (InputStream in = Files.newInputStream(file)) {
      for (long left = bytes; left > 0; left -= buffer.length) {
        checksum.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
      }
    }
    return checksum;
  }

  /** Returns whether a name is unused, or that of a file which is as Weft left it. */
  boolean mayReplace(String name) {
    Path path = folder.resolve(name);
    String entry = entries.get(name);
    if (entry == null || !Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
      return !Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }
    try {
      long size = Files.size(path);
      return Files.isWritable(path)
          && (entry.equals(GROWING) || entry.equals(entry(size, checksum(path, size))));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Sets or removes a file's entry, and returns the one that it had. */
  @Nullable String put(String name, @Nullable String entry) throws IOException {
    String before = entry == null ? entries.remove(name) : entries.put(name, entry);
    StringBuilder text = new StringBuilder();
    entries.forEach((key, value) -> text.append(key).append('\t').append(value).append('\n'));
    file.seek(0);
    file.write(text.toString().getBytes(UTF_8));
    file.setLength(file.getFilePointer());
    return before;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void lock() {
    boolean taken;
    try {
      taken = file.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      taken = false;
    } catch (IOException fileSystemHasNoLocks) {
      taken = true;
    }
    if (!taken) {
      throw Mistakes.usage(
          "another run is writing to --csv " + folder + "; wait for it, or choose another folder");
    }
  }
}
