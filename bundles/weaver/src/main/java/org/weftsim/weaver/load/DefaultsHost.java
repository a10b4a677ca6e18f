package org.weftsim.weaver.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.weftsim.engine.Hashes;
import org.weftsim.engine.LocalHashes;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.SimulationThread;
import org.weftsim.run.EventlessHost;
import org.weftsim.run.ModelFailures;
import org.weftsim.run.Program;
import org.weftsim.run.RunFailure;

/**
 * A host for static initializers alone, which have to run before a parameter's default is known.
 */
final class DefaultsHost implements EventlessHost {
  private final PrintStream nowhere =
      new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
  private int lps;
  private int objects;
  private long buildDraws;
  private final LocalHashes localHashes = new LocalHashes();

  private DefaultsHost() {}

  static List<Program.Parameter> parametersOf(BaseProgram program) {
    CompletableFuture<Optional<RunFailure>> failure = new CompletableFuture<>();
    Runnable body =
        () -> {
          try {
            program.initialize();
          } catch (Throwable thrown) {
            failure.complete(
                Optional.of(ModelFailures.outsideEvents(program, "a static initializer", thrown)));
          } finally {
            failure.complete(Optional.empty());
          }
        };
    SimulationThread thread =
        new SimulationThread("weft-defaults", SimulationThread.STACK_BYTES, body);
    thread.host(new DefaultsHost());
    thread.start();
    if (failure.join().isPresent()) {
      throw failure.join().orElseThrow();
    }
    return program.parameters();
  }

  @Override
  public int register(LpBase<?> lp) {
    return lps++;
  }

  @Override
  public double now() {
    return 0;
  }

  @Override
  public long seed() {
    return 1;
  }

  @Override
  public long countDraw(int lp) {
    return objects++;
  }

  @Override
  public long countBuildDraw() {
    return buildDraws++;
  }

  @Override
  public LocalHashes localHashes() {
    return localHashes;
  }

  @Override
  public int nextObjectHash() {
    return Hashes.ofObject(-1, objects++);
  }

  @Override
  public PrintStream out() {
    return nowhere;
  }

  @Override
  public PrintStream err() {
    return nowhere;
  }

  @Override
  public int refuel() {
    return Integer.MAX_VALUE;
  }
}
