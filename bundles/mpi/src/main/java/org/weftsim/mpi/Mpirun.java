package org.weftsim.mpi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.weftsim.engine.RunFailure;

/**
 * Runs ranks on this machine. Any exit code but zero makes mpirun print a page of its own, so rank
 * 0 leaves its code in a file instead. If that stays empty, a rank was lost.
 */
final class Mpirun {
  /** The variable that names the file. */
  static final String EXIT_FILE = "WEFT_EXIT_FILE";

  /** The variable that holds the id of the process that waits for mpirun. */
  static final String LAUNCHER = "WEFT_LAUNCHER";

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

  private static final long GRACE_MILLIS = 4000;

  private Mpirun() {}

  static int run(int ranks, List<String> command) {
    List<String> words = new ArrayList<>();
    words.addAll(
        List.of(find(), "--oversubscribe", "--bind-to", "none", "-n", Integer.toString(ranks)));
    words.addAll(command);
    try {
      Path exitFile = Files.createTempFile("weft-", ".exit");
      try {
        int code = await(start(words, exitFile));
        String written = Files.readString(exitFile);
        if (written.isEmpty()) {
          throw new RunFailure(
              RunFailure.Kind.RESOURCE,
              "a rank was lost or did not start, so the run has ended (mpirun exited with %d; the lines above name the rank)"
                  .formatted(code));
        }
        return Integer.parseInt(written);
      } finally {
        Files.deleteIfExists(exitFile);
      }
    } catch (IOException e) {
      throw new RunFailure(RunFailure.Kind.RESOURCE, "cannot run mpirun: " + e.getMessage(), e);
    }
  }

  /** On Debian the plain name may stand for MPICH. */
  private static String find() {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Stream.of(path.split(":"))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> Stream.of(Path.of(folder, "mpirun.openmpi"), Path.of(folder, "mpirun")))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () ->
                new RunFailure(
                    RunFailure.Kind.USAGE,
                    "--ranks needs mpirun, which is not on the PATH; %s, or leave --ranks out"
                        .formatted(OpenMpi.HOW_TO_INSTALL)))
        .toString();
  }

  private static Process start(List<String> words, Path exitFile) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(words).inheritIO();
    DEFAULTS.forEach(builder.environment()::putIfAbsent);
    builder.environment().put(EXIT_FILE, exitFile.toString());
    builder.environment().put(LAUNCHER, Long.toString(ProcessHandle.current().pid()));
    return builder.start();
  }

  private static int await(Process mpirun) {
    try {
      return mpirun.waitFor();
    } catch (InterruptedException e) {
      end(mpirun);
      throw new RunFailure(RunFailure.Kind.INTERRUPTED, "interrupted", e);
    }
  }

  private static void end(Process mpirun) {
    List<ProcessHandle> ranks = mpirun.descendants().toList();
    ranks.forEach(ProcessHandle::destroy);
    try {
      mpirun.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    } finally {
      ranks.forEach(ProcessHandle::destroyForcibly);
      mpirun.destroyForcibly();
    }
  }
}
