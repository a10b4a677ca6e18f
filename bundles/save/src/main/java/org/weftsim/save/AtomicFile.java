package org.weftsim.save;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * The next content of a file. It grows under another name, and takes the file's place in one step
 * once the disk has all of it.
 */
public final class AtomicFile implements AutoCloseable {
  /** The disk starts on each stretch of this size while the next is being made. */
  private static final long BYTES_PER_FLUSH = 32L << 20;

  private final Path file;
  private final Path folder;
  private final Path part;
  private final FileChannel channel;
  private CompletableFuture<?> flushing = CompletableFuture.completedFuture(true);
  private long unflushed;
  private long size;

  private AtomicFile(Path wanted, FileAttribute<?>... attributes) throws IOException {
    file = Files.exists(wanted) ? wanted.toRealPath() : wanted.toAbsolutePath();
    folder = Objects.requireNonNullElse(file.getParent(), file);
    part = PartFiles.nameFor(file);
    channel = FileChannel.open(part, Set.of(CREATE_NEW, WRITE), attributes);
  }

  /** Begins content that only the user may read. */
  static AtomicFile secret(Path file) throws IOException {
    return new AtomicFile(
        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
  }

  /** Begins content that has the file's present permissions, or those of any new file. */
  public static AtomicFile replacing(Path file) throws IOException {
    AtomicFile next = new AtomicFile(file);
    try {
      Files.setPosixFilePermissions(next.part, Files.getPosixFilePermissions(file));
    } catch (IOException hasNone) {
      // The file is new, or its file system keeps no permissions.
    }
    return next;
  }

  /** Appends bytes, or throws an {@link UncheckedIOException}. */
  public void write(ByteBuffer bytes) {
    write(bytes, size);
  }

  /** The same at any place. */
  void write(ByteBuffer bytes, long place) {
    unflushed += bytes.remaining();
    size = Math.max(size, place + bytes.remaining());
    try {
      for (long at = place; bytes.hasRemaining(); ) {
        at += channel.write(bytes, at);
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
  public void commit() throws IOException {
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
}
