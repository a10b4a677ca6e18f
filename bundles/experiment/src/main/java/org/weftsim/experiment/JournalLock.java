package org.weftsim.experiment;

import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.RunFailure;

/**
 * Keeps a journal to one experiment at a time. Where the file system has no locks, as Lustre often
 * has none, a file beside the journal names the machine and the process that are using it.
 */
final class JournalLock implements AutoCloseable {
  private final Path journal;
  private @Nullable Path marker;

  JournalLock(Path journal) {
    this.journal = journal;
  }

  /** Takes the journal. A lock of the system's lasts as long as the channel. */
  void take(FileChannel channel) throws IOException {
    boolean taken;
    try {
      taken = channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      taken = false;
    } catch (IOException noLocks) {
      mark();
      return;
    }
    if (!taken) {
      throw inUse("; wait for it, or choose another --out");
    }
  }

  private void mark() throws IOException {
    Path file = journal.resolveSibling(journal.getFileName() + ".lock");
    String machine = " on " + machine();
    while (marker == null) {
      try {
        Files.writeString(file, "process " + ProcessHandle.current().pid() + machine, CREATE_NEW);
        marker = file;
      } catch (FileAlreadyExistsException taken) {
        clearIfAbandoned(file, machine);
      }
    }
  }

  /** Only a process of this machine can be known to have ended. */
  private void clearIfAbandoned(Path file, String machine) throws IOException {
    String holder;
    try {
      holder = Files.readString(file);
    } catch (NoSuchFileException released) {
      return;
    }
    String process = holder.replace("process ", "").replace(machine, "");
    if (!process.matches("\\d{1,18}") || ProcessHandle.of(Long.parseLong(process)).isPresent()) {
      throw inUse(
          " (%s); wait for it, or choose another --out. If it has been killed, remove %s"
              .formatted(holder, file));
    }
    Files.deleteIfExists(file);
  }

  /** Asks no name server, as {@code InetAddress} would. */
  private static String machine() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException notLinux) {
      return Objects.requireNonNullElse(System.getenv("HOSTNAME"), "this machine");
    }
  }

  private RunFailure inUse(String advice) {
    return new RunFailure(RunFailure.Kind.USAGE, "another experiment is using " + journal + advice);
  }

  @Override
  public void close() throws IOException {
    if (marker != null) {
      Files.deleteIfExists(marker);
      marker = null;
    }
  }
}
