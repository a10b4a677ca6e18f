package org.weftsim.kernel.run;

import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.ccall.CallSession;
import org.weftsim.kernel.cluster.RankMember;
import org.weftsim.kernel.exec.EventFailure;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.kernel.exec.OutsideHost;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.save.SaveCoordinator;
import org.weftsim.memory.Heap;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.WovenProgram;
import org.weftsim.model.Model;
import org.weftsim.run.FileWatch;
import org.weftsim.run.Misuse;
import org.weftsim.run.Outcome;
import org.weftsim.run.ResultSheet;
import org.weftsim.run.RunName;
import org.weftsim.run.Settings;
import org.weftsim.run.TableFeed;
import org.weftsim.run.Trace;
import org.weftsim.run.WaitingTasks;
import org.weftsim.save.SaveFile;
import org.weftsim.save.SavedState;

/** A model's state in stocks: its native memory, and the model code that runs outside events. */
final class StockState implements AutoCloseable {
  private final WovenProgram program;
  private final Settings settings;
  private final @Nullable RankMember member;
  private final RunContext context;
  private final OutsideHost host;
  private final SaveCoordinator saves;

  StockState(WovenProgram program, Settings settings, RunParts run) {
    this.program = program;
    this.settings = settings;
    this.member = run.member();
    OrderedOutput output = member == null ? newOutput(settings, run.signals()) : member.output();
    Heap heap = run.config().memory().open(settings.memoryBytes(), program);
    this.context =
        new RunContext(
            program, heap, settings.seed(), run.signals(), output, CallSession.open(settings));
    this.host = new OutsideHost(context);
    host.watchFiles(FileWatch.of(settings));
    this.saves = new SaveCoordinator(context, host);
  }

  private static OrderedOutput newOutput(Settings settings, RunSignals signals) {
    OrderedOutput output = new OrderedOutput(settings.out(), settings.err(), signals);
    settings.attachment(Trace.class).ifPresent(output::traceTo);
    settings
        .attachment(TableFeed.class)
        .ifPresent(feed -> output.tablesTo(feed::accept, feed.keepsRows()));
    return output;
  }

  RunContext context() {
    return context;
  }

  OutsideHost host() {
    return host;
  }

  SaveCoordinator saves() {
    return saves;
  }

  /** Builds the model, and returns the end time. On ranks, rank 0 does so and deals it out. */
  double build() {
    return join(this::buildHere);
  }

  /** The same from a saved state. Of a file, each rank loads its own share. */
  double restore(SavedState saved, DoubleSupplier until) {
    if (member != null && saved instanceof SaveFile) {
      double end = until.getAsDouble();
      member.resume(context, host, saves, saved);
      return end;
    }
    return join(
        () -> {
          double end = until.getAsDouble();
          saves.restore(saved);
          return end;
        });
  }

  private double join(DoubleSupplier load) {
    return member == null ? load.getAsDouble() : member.join(context, host, load);
  }

  private double buildHere() {
    Heap heap = context.heap();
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
      // Half of the references have moved, so nothing may follow them to see what is large.
      throw OutOfMemoryMessages.withoutUsage(e, heap.limitBytes());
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

  Map<String, Object> report(double endTime, Outcome.Reason reason) {
    if (member != null && !member.leads()) {
      member.serveToTheEnd();
      return Map.of();
    }
    host.setNow(endTime);
    ResultSheet sheet = new ResultSheet(RunName.of(settings));
    host.call(
        "report()",
        () -> {
          WaitingTasks.noteEnd(reason, context.heap().lps(), host::lp, host.err());
          program.model().report(sheet);
          return sheet;
        });
    context.output().flush();
    context.signals().rethrow();
    return sheet.values();
  }

  /** Words a failure that needs a look at the stocks, and returns any other as it is. */
  Throwable describe(Throwable thrown, long pendingEvents) {
    if (thrown instanceof EventFailure failure) {
      host.enter();
      return failure.describe(program, host);
    }
    return thrown instanceof OutOfRoom cause
        ? OutOfMemoryMessages.of(cause, context.heap(), pendingEvents)
        : thrown;
  }

  @Override
  public void close() {
    try (Heap _ = context.heap();
        CallSession _ = context.natives()) {
      context.output().flush();
    }
  }
}
