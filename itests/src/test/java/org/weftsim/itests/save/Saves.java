package org.weftsim.itests.save;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.mpi.MpiCluster;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Engine;
import org.weftsim.run.InProcessRanks;
import org.weftsim.run.Outcome;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.run.StateLocation;
import org.weftsim.save.SaveFile;
import org.weftsim.save.SavedModel;
import org.weftsim.save.Saver;

/** Runs one model in legs that hand over through a save, outside any framework. */
public record Saves(CompiledModel model, Supplier<Trial> trials, Path file) {
  /** An engine and its settings. */
  public enum Way {
    PLAIN,
    ONE_WORKER,
    THREADS,
    HOSTILE,
    RANKS;

    Trial apply(Trial trial) {
      return switch (this) {
        case PLAIN -> trial;
        case ONE_WORKER -> trial.workers(1);
        case THREADS -> trial.workers(2).plugin("checkpoint", "incremental");
        case HOSTILE -> trial.workers(3).check(7).plugin("scheduler", "sticky");
        case RANKS -> trial.workers(2).check(3);
      };
    }
  }

  /** Takes a model with its default parameters. */
  public Saves(CompiledModel model, Path file) {
    this(model, model::trial, file);
  }

  /**
   * Fails the test unless a run that is saved at each of the times, and goes on in the next of the
   * ways, gives just what an unbroken one does. Returns its last leg.
   */
  public Result relay(double end, double[] stops, Way... ways) {
    StringBuilder out = new StringBuilder();
    StringBuilder err = new StringBuilder();
    Result leg = null;
    for (int i = 0; i <= stops.length; i++) {
      boolean last = i == stops.length;
      Trial trial = trials.get().until(last ? end : stops[i]);
      leg = i == 0 ? begin(ways[0], trial) : resume(ways[i % ways.length], trial, !last);
      leg.outcome();
      out.append(last ? leg.out() : beforeSave(leg.out()));
      err.append(last ? leg.err() : beforeSave(leg.err()));
    }
    assertThat(new Result(leg.ended(), leg.failed(), out.toString(), err.toString()).observed())
        .isEqualTo(trials.get().until(end).plain().observed());
    return leg;
  }

  /** Builds the model, runs it, and saves it at its end. */
  public Result begin(Way way, Trial trial) {
    return run(way, trial, this::saving);
  }

  /** Resumes the file, and perhaps saves to it again. */
  public Result resume(Way way, Trial trial, boolean saves) {
    try (SaveFile save = SaveFile.open(file)) {
      return run(way, trial, settings -> save.resume(saves ? saving(settings) : settings));
    } catch (RunFailure refusal) {
      return new Result(Optional.empty(), Optional.of(refusal), "", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Result run(Way way, Trial trial, UnaryOperator<Settings> change) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Engine engine =
        switch (way) {
          case PLAIN -> new PlainEngine();
          case RANKS -> this::startOnRanks;
          default -> Engines.parallel();
        };
    Optional<Outcome> outcome = Optional.empty();
    Optional<RunFailure> failure = Optional.empty();
    try {
      Settings settings = change.apply(way.apply(trial).settings(out, err));
      StateLocation mode = way == Way.PLAIN ? StateLocation.HEAP : StateLocation.STOCKS;
      outcome = Optional.of(engine.start(model.load(mode), settings).await());
    } catch (RunFailure e) {
      failure = Optional.of(e);
    }
    return new Result(outcome, failure, out.toString(UTF_8), err.toString(UTF_8));
  }

  private Run startOnRanks(ProgramSource first, Settings settings) {
    Engine engine = Engines.parallel();
    Queue<ProgramSource> loaded = new ArrayDeque<>(List.of(first));
    return new InProcessRanks(
        new MpiCluster().simulate(3, 3),
        settings,
        own -> engine.start(loaded.isEmpty() ? model.programs() : loaded.remove(), own));
  }

  static SavedModel anonymous() {
    return new SavedModel("test", Map.of(), new byte[0]);
  }

  /** A form feed in each stream marks the save, since what {@code report} prints follows it. */
  private Settings saving(Settings settings) {
    return settings.attach(
        new Saver(
            file,
            anonymous(),
            Optional.empty(),
            attempt -> {
              assertThat(attempt.failure()).isEmpty();
              try {
                settings.out().write('\f');
                settings.err().write('\f');
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }));
  }

  private static String beforeSave(String text) {
    return text.substring(0, text.lastIndexOf('\f'));
  }
}
