package org.weftsim.itests.soak;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.weftsim.itests.harness.Result;
import org.weftsim.run.Run;
import org.weftsim.run.Settings;
import org.weftsim.save.SaveFile;
import org.weftsim.save.SavedModel;
import org.weftsim.save.Saver;

/** What one seed does: it runs a specimen in one or more legs, which hand over through a save. */
record Scenario(Specimen specimen, List<Leg> legs) {
  /** Marks the save in each stream, since what {@code report} prints follows it. */
  private static final char SAVED = '\f';

  static Scenario of(Specimen specimen, long seed, boolean threads) {
    Dice dice = new Dice(seed);
    DoubleFunction<Leg> leg =
        stop ->
            specimen.isForWindows() ? Leg.windowed(dice, stop) : Leg.random(dice, stop, threads);
    List<Leg> legs = new ArrayList<>();
    DoubleStream.generate(() -> dice.timeBefore(specimen.end()))
        .limit(dice.among(0, 0, 0, 0, 0, 1, 1, 2))
        .sorted()
        .forEach(stop -> legs.add(dice.oneIn(5) ? Leg.sequential(stop) : leg.apply(stop)));
    legs.add(leg.apply(specimen.end()));
    return new Scenario(specimen, legs);
  }

  /** Returns the ending of the last leg, with the output of all. */
  Result run(Path file, Coverage coverage, Consumer<Run> started) throws IOException {
    StringBuilder out = new StringBuilder();
    StringBuilder err = new StringBuilder();
    Files.deleteIfExists(file);
    for (int i = 0; ; i++) {
      boolean saves = i < legs.size() - 1;
      Result result;
      if (i == 0) {
        result = run(legs.get(i), file, saves, UnaryOperator.identity(), started);
      } else {
        try (SaveFile save = SaveFile.open(file)) {
          result = run(legs.get(i), file, saves, save::resume, started);
        }
        coverage.add("resumes", 1);
      }
      result.ended().ifPresent(coverage::add);
      // A model that fails on the way leaves no save.
      if (!saves || (result.failed().isPresent() && result.out().indexOf(SAVED) < 0)) {
        return new Result(result.ended(), result.failed(), out + result.out(), err + result.err());
      }
      out.append(result.out(), 0, result.out().lastIndexOf(SAVED));
      err.append(result.err(), 0, result.err().lastIndexOf(SAVED));
    }
  }

  private Result run(
      Leg leg, Path file, boolean saves, UnaryOperator<Settings> origin, Consumer<Run> started) {
    return Specimen.observe(
        (out, err) -> {
          Settings settings = leg.settings(specimen, out, err);
          Run run =
              leg.start(
                  specimen,
                  origin.apply(saves ? settings.attach(saver(file, out, err)) : settings));
          started.accept(run);
          return run;
        });
  }

  private static Saver saver(Path file, ByteArrayOutputStream out, ByteArrayOutputStream err) {
    return new Saver(
        file,
        new SavedModel("soak", Map.of(), new byte[0]),
        Optional.empty(),
        attempt -> {
          attempt.failure().ifPresent(cause -> err.writeBytes(("" + cause).getBytes(UTF_8)));
          out.write(SAVED);
          err.write(SAVED);
        });
  }

  @Override
  public String toString() {
    return specimen + legs.stream().map(leg -> "\n  " + leg).collect(joining());
  }
}
