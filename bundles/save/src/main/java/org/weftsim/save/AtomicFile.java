package org.weftsim.save;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The next content of a file. It grows under another name, private to the user, and takes the
 * file's place in one step once the disk has all of it.
 */
final class AtomicFile implements AutoCloseable {
  /** The disk starts on each stretch of this size while the next is being made. */
  private static final long BYTES_PER_FLUSH = 32L << 20;

  private static final Pattern PART = Pattern.compile("\\.weft-(\\p{XDigit}+)-(\\d{1,18})\\.part");

  private final Path file;
  private final Path folder;
  private final Path part;
  private final FileChannel channel;
  private CompletableFuture<?> flushing = CompletableFuture.completedFuture(true);
  private long unflushed;

  AtomicFile(Path wanted) throws IOException {
    file = Files.exists(wanted) ? wanted.toRealPath() : wanted.toAbsolutePath();
    folder = Objects.requireNonNullElse(file.getParent(), file);
    // The file's own name may be too long to add to.
    String key = Integer.toHexString(String.valueOf(file.getFileName()).hashCode());
    removeLeftovers(key);
    part = folder.resolve(".weft-" + key + "-" + ProcessHandle.current().pid() + ".part");
    channel =
        FileChannel.open(
            part,
            Set.of(CREATE_NEW, WRITE),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
  }

  /** Appends bytes, or throws an {@link UncheckedIOException}. */
  void write(ByteBuffer bytes) {
    unflushed += bytes.remaining();
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
      if (unflushed >= BYTES_PER_FLUSH && flushing.isDone()) {
        awaitFlush();
        unflushed = 0;
        flushing =
            CompletableFuture.runAsync(
                this::flush, task -> Thread.ofPlatform().name("weft-flush").daemon().start(task));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Puts the content in the file's place. */
  void commit() throws IOException {
    awaitFlush();
    channel.force(true);
    Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel names = FileChannel.open(folder, READ)) {
      names.force(true);
    } catch (IOException cannotSyncFolders) {
      // After a power cut the name then leads to the old content or the new, and both are whole.
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(part);
    }
  }

  private void flush() {
    try {
      channel.force(false);
    } catch (IOException e) {
      throw new CompletionException(e);
    }
  }

  /** The system reports a failed write once, so no flush's failure may be dropped. */
  private void awaitFlush() throws IOException {
    try {
      flushing.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  /** Removes what processes that were killed while they saved to this file have left. */
  private void removeLeftovers(String key) {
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
