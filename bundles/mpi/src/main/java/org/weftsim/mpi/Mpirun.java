package org.weftsim.mpi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.weftsim.run.RunFailure;

/** Runs ranks on this machine. */
final class Mpirun {
  /** Shared memory and loopback alone, unless the user's environment says otherwise. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "OMPI_MCA_pml", "ob1",
          "OMPI_MCA_btl", "self,vader",
          // Containers often forbid reading another process's memory.
          "OMPI_MCA_btl_vader_single_copy_mechanism", "none",
          "OMPI_MCA_btl_vader_eager_limit", "32768",
          "OMPI_MCA_oob_tcp_if_include", "lo",
          "OMPI_MCA_plm", "isolated",
          "OMPI_MCA_ras", "^slurm",
          // Waiting ranks yield by themselves; a yield in every poll would slow those at work.
          "OMPI_MCA_mpi_yield_when_idle", "0",
          "OMPI_ALLOW_RUN_AS_ROOT", "1",
          "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1");

  /** Rank 0 ends the job when it is asked to, and a large save takes it a while. */
  private static final Duration PATIENCE = Duration.ofMinutes(30);

  private Mpirun() {}

  static int run(int ranks, List<String> command) {
    List<String> words = new ArrayList<>();
    // In a session of its own, mpirun does not hear the terminal's Ctrl-C.
    find("setsid").ifPresent(words::add);
    // On Debian the plain name may stand for MPICH.
    words.add(find("mpirun.openmpi", "mpirun").orElseThrow(Mpirun::missing));
    words.addAll(List.of("--oversubscribe", "--bind-to", "none", "-n", Integer.toString(ranks)));
    words.addAll(command);
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    // After a signal, the JVM lives for as long as any hook does.
    Runtime.getRuntime().addShutdownHook(new Thread(ended::join, "weft-mpirun"));
    try (JobFolder folder = JobFolder.create()) {
      return await(start(words, folder), folder);
    } catch (IOException e) {
      throw new RunFailure(RunFailure.Kind.RESOURCE, "cannot run mpirun: " + e.getMessage(), e);
    } finally {
      ended.complete(true);
    }
  }

  private static Optional<String> find(String... names) {
    return Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(":"))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst()
        .map(Path::toString);
  }

  private static RunFailure missing() {
    return new RunFailure(
        RunFailure.Kind.USAGE,
        "--ranks needs mpirun, which is not on the PATH; %s, or leave --ranks out"
            .formatted(OpenMpi.HOW_TO_INSTALL));
  }

  private static Process start(List<String> words, JobFolder folder) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(words).inheritIO();
    DEFAULTS.forEach(builder.environment()::putIfAbsent);
    builder.environment().put(JobFolder.VARIABLE, folder.path().toString());
    builder.environment().put("TMPDIR", folder.path().toString());
    return builder.start();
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
