package org.weftsim.kernel;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weftsim.ccall.CallSession;
import org.weftsim.engine.Misuse;
import org.weftsim.engine.Network;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.ResultSheet;
import org.weftsim.engine.Run;
import org.weftsim.engine.RunFailure;
import org.weftsim.engine.Settings;
import org.weftsim.engine.Steering;
import org.weftsim.engine.Trace;
import org.weftsim.kernel.host.EventFailure;
import org.weftsim.kernel.host.OutsideHost;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.host.Transcript;
import org.weftsim.kernel.keep.Keeper;
import org.weftsim.kernel.plugin.Role;
import org.weftsim.kernel.rank.Member;
import org.weftsim.memory.Heap;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.WovenProgram;
import org.weftsim.model.Model;

/** One run, on its leading thread: builds the model, simulates, reports, and words any failure. */
final class ParallelRun implements Run {
  private static final Logger LOG = LoggerFactory.getLogger(ParallelRun.class);

  private final WovenProgram program;
  private final Settings settings;
  private final Order order;
  private final Helm helm;
  private final @Nullable Member member;
  private final Signals signals = new Signals();
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private volatile @Nullable Voyage course;

  ParallelRun(WovenProgram program, Order order) {
    this.program = program;
    this.settings = order.settings();
    this.order = order;
    this.helm = new Helm(signals, order.catalog());
    this.member =
        settings
            .attachment(Network.class)
            .map(network -> new Member(network, settings, signals))
            .orElse(null);
  }

  /** Starts the run; the action follows its end. */
  void start(Runnable afterwards) {
    Runnable body =
        () -> {
          try {
            lead();
          } finally {
            helm.end(null);
            afterwards.run();
          }
        };
    new StateThread("weft-worker-0", body).start();
  }

  /** Prefers a plugin from the next cut on, whenever it is there. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a change of configuration.
  void prefer(Role role, String name) {
    helm.post(pilot -> pilot.choose(role, name));
  }

  @Override
  public Optional<Steering> steering() {
    return Optional.of(helm);
  }

  @Override
  public Progress progress() {
    Voyage current = course;
    return current == null ? new Progress(0, Double.NaN, 0) : current.progress();
  }

  @Override
  public void interrupt() {
    signals.fail(new RunFailure(RunFailure.Kind.INTERRUPTED, "interrupted"));
  }

  void abandon(String reason) {
    signals.fail(new RunFailure(RunFailure.Kind.RESOURCE, reason));
  }

  @Override
  public Outcome await() {
    try {
      return outcome.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RunFailure failure ? failure : e;
    }
  }

  private void lead() {
    try {
      Outcome reached = runOnNewHeap();
      if (member != null) {
        member.leave(null);
      }
      outcome.complete(reached);
    } catch (RunFailure failure) {
      fail(failure);
    } catch (OutOfMemoryError e) {
      fail(Shortage.ofJavaHeap(e));
    } catch (OutOfRoom e) {
      fail(Shortage.withoutCensus(e, settings.memoryBytes()));
    } catch (RuntimeException | Error e) {
      LOG.error("a fault in Weft's kernel", e);
      fail(
          new RunFailure(
              RunFailure.Kind.RESOURCE, "Weft's kernel failed (" + e + "); try --plain", e));
    }
  }

  private void fail(RunFailure failure) {
    try {
      if (member != null) {
        member.leave(failure);
      }
    } catch (RunFailure lost) {
      failure.addSuppressed(lost);
    } finally {
      outcome.completeExceptionally(failure);
    }
  }

  private Transcript newTranscript() {
    Transcript transcript = new Transcript(settings.out(), settings.err(), signals);
    settings.attachment(Trace.class).ifPresent(transcript::traceTo);
    return transcript;
  }

  private Outcome runOnNewHeap() {
    int statics = program.staticsType();
    Transcript transcript = member == null ? newTranscript() : member.transcript();
    try (Heap heap =
            new Heap(
                settings.memoryBytes(), program.shapes(), statics, program.rootBytes(statics));
        CallSession natives = CallSession.open(settings)) {
      Stage stage = new Stage(program, heap, settings.seed(), signals, transcript, natives);
      OutsideHost host = new OutsideHost(stage);
      try {
        return run(stage, host);
      } catch (EventFailure failure) {
        host.enter();
        throw failure.describe(program, host);
      } catch (OutOfRoom cause) {
        Voyage current = course;
        throw Shortage.of(cause, heap, current == null ? 0 : current.pendingEvents());
      }
    } finally {
      transcript.flush();
    }
  }

  private Outcome run(Stage stage, OutsideHost host) {
    Keeper keeper = new Keeper(stage, host, settings);
    DoubleSupplier build =
        () -> keeper.resumes() ? keeper.restore(_ -> true) : build(stage.heap(), host);
    Course.Ending ending;
    try (Voyage simulation =
        member == null
            ? new Course(stage, host, keeper, helm, order, build.getAsDouble())
            : new RankCourse(stage, keeper, member, order, member.join(stage, host, build))) {
      course = simulation;
      ending = simulation.simulate();
    }
    if (member != null && !member.leads()) {
      member.serveToTheEnd();
      return ending.with(Map.of());
    }
    host.setNow(ending.time());
    Map<String, Object> results =
        host.call(
            "report()",
            () -> {
              ResultSheet sheet = new ResultSheet();
              program.model().report(sheet);
              return sheet.values();
            });
    stage.transcript().flush();
    signals.rethrow();
    return ending.with(results);
  }

  /** Returns the end time. */
  private double build(Heap heap, OutsideHost host) {
    Model model =
        host.call(
            "a static initializer or its constructor",
            () -> program.instantiate(settings.parameters()));
    host.call(
        "build()",
        () -> {
          model.build();
          return model;
        });
    host.endBuild();
    double until = settings.until().orElseGet(() -> host.call("until()", () -> untilOf(model)));
    try {
      heap.distribute();
    } catch (OutOfRoom e) {
      // Half of the references have moved, so nothing may follow them for a census.
      throw Shortage.withoutCensus(e, heap.limitBytes());
    }
    host.enter();
    program.moved();
    return until + 0.0;
  }

  private static double untilOf(Model model) {
    double until = model.until();
    if (!(until >= 0)) {
      throw Misuse.badUntil(until);
    }
    return until;
  }
}
