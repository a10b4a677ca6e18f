package org.weftsim.mpi;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.RunFailure;

/**
 * What a launcher and its rank 0 tell each other. Signals and exit codes would not do: mpirun
 * answers the first by killing every rank, and the second with a page of its own.
 */
record JobFolder(Path path) implements AutoCloseable {
  /** The variable that names it to the ranks. */
  static final String VARIABLE = "WEFT_JOB";

  private static final long WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  /** Creates one for this process as the launcher. */
  static JobFolder create() {
    try {
      JobFolder folder = new JobFolder(Files.createTempDirectory("weft-job-"));
      try {
        Files.writeString(
            folder.path.resolve("launcher"), Long.toString(ProcessHandle.current().pid()));
      } catch (IOException e) {
        folder.close();
        throw e;
      }
      return folder;
    } catch (IOException e) {
      throw DiskFailures.inTempFolder(e);
    }
  }

  /** Returns that of this rank's launcher, if it has one. */
  static Optional<JobFolder> inherited() {
    return Optional.ofNullable(System.getenv(VARIABLE)).map(Path::of).map(JobFolder::new);
  }

  void askToStop() throws IOException {
    Files.createFile(path.resolve("stop"));
  }

  /** Has rank 0 act as if it had got one of the terminal's signals. */
  void pass(String signal) {
    try {
      Files.write(path.resolve(signal), new byte[0]);
    } catch (IOException jobIsOver) {
      // Nobody is left to hear of it.
    }
  }

  /**
   * Interrupts a thread when the launcher asks for that, and ends the process if that is killed.
   */
  void obey(Thread command) {
    Runnable watch =
        () -> {
          Optional<ProcessHandle> launcher =
              read("launcher").map(Long::valueOf).flatMap(ProcessHandle::of);
          while (!Files.exists(path.resolve("stop"))) {
            if (launcher.filter(ProcessHandle::isAlive).isEmpty()) {
              Runtime.getRuntime().halt(RunFailure.Kind.RESOURCE.exitCode());
            }
            Terminal.SIGNALS.stream()
                .filter(name -> path.resolve(name).toFile().delete())
                .forEach(Terminal::raise);
            LockSupport.parkNanos(WATCH_NANOS);
          }
          command.interrupt();
        };
    Thread.ofPlatform().name("weft-launcher-watch").daemon().start(watch);
  }

  /** Returns whether the code could be left. */
  boolean leaveExitCode(int code) {
    try {
      Files.write(path.resolve("exit"), Integer.toString(code).getBytes(StandardCharsets.UTF_8));
      return true;
    } catch (IOException launcherIsGone) {
      return false;
    }
  }

  Optional<Integer> exitCode() {
    return read("exit").map(Integer::valueOf);
  }

  private Optional<String> read(String name) {
    try {
      return Optional.of(Files.readString(path.resolve(name))).filter(text -> !text.isEmpty());
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  /** Removes it, with the temporary files of ranks that were killed. */
  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
