package org.weftsim.mpi;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.weftsim.run.RunFailure;

/** Runs ranks on this machine. */
final class Mpirun {
  /** Rank 0 ends the job when it is asked to, and a large save takes it a while. */
  private static final Duration PATIENCE = Duration.ofMinutes(30);

  private Mpirun() {}

  static int run(int ranks, List<String> command, Optional<Terminal> terminal) {
    Installed installed = Installed.here();
    Path program = installed.launcher().orElseThrow(() -> missing(installed));
    LocalOptions options = LocalOptions.forVersion(versionOf(program), installed.macOs());
    List<String> words = new ArrayList<>();
    // In a session of its own, mpirun does not hear the terminal's Ctrl-C.
    installed.program("setsid").map(Path::toString).ifPresent(words::add);
    words.add(program.toString());
    words.addAll(options.words());
    if (terminal.isPresent()) {
      words.addAll(List.of("-n", "1"));
      words.addAll(terminal.get().prefix());
      words.addAll(command);
      words.add(":");
    }
    words.addAll(List.of("-n", Integer.toString(terminal.isPresent() ? ranks - 1 : ranks)));
    words.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(words).inheritIO();
    options.variables().forEach(builder.environment()::putIfAbsent);
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    // After a signal, the JVM lives for as long as any hook does.
    Runtime.getRuntime().addShutdownHook(new Thread(ended::join, "weft-mpirun"));
    try (JobFolder folder = JobFolder.create()) {
      builder.environment().put(JobFolder.VARIABLE, folder.path().toString());
      builder.environment().put("TMPDIR", folder.path().toString());
      if (terminal.isPresent()) {
        builder.redirectInput(new File("/dev/null"));
        Terminal.divertSignals(folder::pass);
      }
      return await(builder.start(), folder);
    } catch (IOException e) {
      throw cannotRun(e);
    } finally {
      ended.complete(true);
    }
  }

  private static String versionOf(Path program) {
    try {
      Process process =
          new ProcessBuilder(program.toString(), "--version").redirectErrorStream(true).start();
      process.getOutputStream().close();
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw cannotRun(e);
    }
  }

  private static RunFailure cannotRun(IOException cause) {
    return new RunFailure(
        RunFailure.Kind.RESOURCE, "cannot run mpirun: " + cause.getMessage(), cause);
  }

  private static RunFailure missing(Installed installed) {
    return new RunFailure(
        RunFailure.Kind.USAGE,
        installed
            .variable(Installed.LAUNCHER)
            .map(
                name ->
                    "%s names %s, which is no program; give the path of an mpirun, or unset it"
                        .formatted(Installed.LAUNCHER, name))
            .orElse(
                "--ranks needs mpirun, which is not on the PATH; %s, or leave --ranks out"
                    .formatted(Installed.HOW_TO_INSTALL)));
  }

  private static int await(Process mpirun, JobFolder folder) throws IOException {
    try {
      int code = mpirun.waitFor();
      return folder.exitCode().orElseThrow(() -> lost(code));
    } catch (InterruptedException e) {
      stop(mpirun, folder);
      return folder
          .exitCode()
          .orElseThrow(() -> new RunFailure(RunFailure.Kind.INTERRUPTED, "interrupted", e));
    }
  }

  private static RunFailure lost(int code) {
    return new RunFailure(
        RunFailure.Kind.RESOURCE,
        "a rank was lost, so the run has ended; mpirun has named it above, and exited with "
            + code);
  }

  private static void stop(Process mpirun, JobFolder folder) throws IOException {
    try {
      folder.askToStop();
      mpirun.waitFor(PATIENCE);
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    } finally {
      mpirun.descendants().forEach(ProcessHandle::destroyForcibly);
      mpirun.destroyForcibly();
    }
  }
}
