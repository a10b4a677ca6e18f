package org.weftsim.kernel.run;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.kernel.cluster.RankMember;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.StateThread;
import org.weftsim.run.Outcome;
import org.weftsim.run.Program;
import org.weftsim.run.Role;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.run.Steering;
import org.weftsim.save.SaveFile;

/** One run, on its leading thread: builds the model, runs it, and words any failure. */
final class ParallelRun implements Run {
  private static final Logger LOG = LoggerFactory.getLogger(ParallelRun.class);

  private final RunParts run;
  private final SteeringQueue steering;
  private final Backends backends;
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private final CountDownLatch ended = new CountDownLatch(1);

  ParallelRun(RunConfig config) {
    this.run = RunParts.of(config);
    this.steering = new SteeringQueue(run.signals(), config.catalog());
    this.backends = new Backends(run);
  }

  /** Loads the model and starts the run; the action follows its end. */
  void start(Runnable afterwards) {
    long savedBytes =
        run.config().settings().attachment(SaveFile.class).map(SaveFile::bytes).orElse(0L);
    StateLocation first = run.modes().firstLocation(run.heapLimit().hasRoomFor(savedBytes));
    // The thread takes the program out, so that its statics can go once the state has moved.
    Queue<Program> loaded = new ArrayDeque<>(List.of(run.config().source().load(first)));
    Runnable body =
        () -> {
          try {
            lead(loaded::remove);
          } finally {
            ended.countDown();
            steering.end(null);
            afterwards.run();
          }
        };
    run.signals().start(new StateThread("weft-worker-0", body));
    Thread.ofPlatform().name("weft-watchdog").daemon().start(this::watchPlugins);
  }

  private void watchPlugins() {
    PluginWatchdog watchdog = new PluginWatchdog(LOG::warn);
    long events = 0;
    try {
      while (!ended.await(PluginWatchdog.MILLIS_PER_LOOK, TimeUnit.MILLISECONDS)) {
        long before = events;
        events = progress().events();
        List<Provider> plugins =
            events == before ? run.config().catalog().heldBy(run.signals()) : List.of();
        if (plugins.isEmpty()) {
          watchdog.sawProgress();
        } else if (watchdog.look(stacks(), plugins, run.signals().failed())) {
          leaveBehind();
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Map<Long, StackTraceElement[]> stacks() {
    return run.signals().threads().stream()
        .collect(Collectors.toMap(Thread::threadId, Thread::getStackTrace));
  }

  /**
   * Reports the failure of a run that a plugin keeps from ending. No thread can be stopped, so the
   * run keeps its memory, and cleans up by itself if the call ever returns.
   */
  private void leaveBehind() {
    run.config().catalog().revoke(run.signals());
    try {
      run.signals().rethrow();
    } catch (RuntimeException | Error cause) {
      outcome.completeExceptionally(describe(cause));
    }
    steering.end(null);
  }

  /** Prefers a plugin from the next cut on, whenever it is there. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a change of configuration.
  void prefer(Role role, String name) {
    if (run.member() == null) {
      steering.post(handler -> handler.choose(role.word(), name));
    }
  }

  /** Ranks must all take the same steps, so they are steered through rank 0. */
  @Override
  public Optional<Steering> steering() {
    return run.member() == null || (run.leads() && RankSteering.isWanted(run))
        ? Optional.of(steering)
        : Optional.empty();
  }

  @Override
  public Progress progress() {
    return backends.progress();
  }

  @Override
  public void interrupt() {
    run.signals().fail(new RunFailure(RunFailure.Kind.INTERRUPTED, "interrupted"));
  }

  void abandon(String reason) {
    run.signals().fail(new RunFailure(RunFailure.Kind.RESOURCE, reason));
  }

  @Override
  public Outcome await() {
    try {
      awaitEnd();
      return outcome.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RunFailure failure ? failure : e;
    }
  }

  /** As on the plain engine, interrupting the caller ends the run. */
  private void awaitEnd() {
    try {
      outcome.handle((_, _) -> true).get();
    } catch (InterruptedException e) {
      interrupt();
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw new AssertionError("every ending has been handled", e);
    }
  }

  private void lead(Supplier<Program> first) {
    try {
      Outcome reached = simulateAnywhere(first);
      leaveRanks(null);
      outcome.complete(reached);
    } catch (RuntimeException | Error e) {
      fail(describe(e));
    }
  }

  private RunFailure describe(Throwable thrown) {
    return switch (thrown) {
      case RunFailure failure -> failure;
      case OutOfMemoryError e -> OutOfMemoryMessages.ofJavaHeap(e);
      case OutOfRoom e ->
          OutOfMemoryMessages.withoutUsage(e, run.config().settings().memoryBytes());
      default -> {
        LOG.error("a fault in Weft's kernel", thrown);
        yield new RunFailure(
            RunFailure.Kind.RESOURCE, "Weft's kernel failed (" + thrown + "); try --plain", thrown);
      }
    };
  }

  private Outcome simulateAnywhere(Supplier<Program> first) {
    try {
      return simulate(first);
    } catch (HeapBackend.Overflow e) {
      backends.discard();
      run.modes().pin(StateLocation.STOCKS);
      return simulate(() -> run.config().source().load(StateLocation.STOCKS));
    }
  }

  private Outcome simulate(Supplier<Program> program) {
    try (backends) {
      try {
        backends.open(program.get());
        return new RunLoop(run, backends, steering).complete();
      } catch (Throwable thrown) {
        throw Backends.unchecked(backends.describe(thrown));
      }
    }
  }

  private void fail(RunFailure failure) {
    try {
      leaveRanks(failure);
    } catch (RunFailure lost) {
      failure.addSuppressed(lost);
    } finally {
      outcome.completeExceptionally(failure);
    }
  }

  private void leaveRanks(@Nullable RunFailure failure) {
    RankMember member = run.member();
    if (member != null) {
      member.leave(failure);
    }
  }
}
