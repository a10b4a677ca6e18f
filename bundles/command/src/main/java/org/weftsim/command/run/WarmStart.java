package org.weftsim.command.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.source.ModelJar;
import org.weftsim.experiment.Fingerprint;
import org.weftsim.run.Outcome;
import org.weftsim.run.Settings;
import org.weftsim.run.Spelling;
import org.weftsim.run.WhatIf;
import org.weftsim.save.SaveFile;
import org.weftsim.save.SavePoint;
import org.weftsim.save.SavedModel;

/** The save that every run of an experiment branches from. */
final class WarmStart {
  private final Path file;
  private final SavedModel model;
  private final SavePoint savePoint;
  private final String fingerprint;
  private final Consumer<String> warnings;

  /** Checks the file, and that the runs have an end time after it. */
  WarmStart(Path file, OptionalDouble until, Screen screen) {
    this.file = file;
    this.warnings = Runner.warningOnce(screen);
    try (SaveFile save = SaveFile.open(file);
        InputStream bytes = Files.newInputStream(file)) {
      Portability.warning(save).ifPresent(screen::tell);
      model = save.model();
      savePoint = save.savePoint();
      fingerprint = Fingerprint.of(bytes);
    } catch (IOException e) {
      throw Mistakes.unreadable(file, e);
    }
    if (savePoint.phase().ending() != null) {
      throw Mistakes.usage(
          "the run in "
              + file
              + " has ended for good, so nothing can branch from it; save it at an"
              + " earlier --until");
    }
    savePoint.endTime(until);
  }

  Path file() {
    return file;
  }

  ModelJar jar() {
    return ModelJar.restored(model.name(), model.jar());
  }

  /** Returns a text that changes with the file's content. */
  String fingerprint() {
    return fingerprint;
  }

  /** Returns the parameters that a branch has in all, by the names that the model gives them. */
  Map<String, String> parameters(Map<String, String> changed, List<String> names) {
    Map<String, String> all = new LinkedHashMap<>();
    model.parameters().forEach((name, value) -> all.put(Spelling.parameter(name, names), value));
    all.putAll(changed);
    return all;
  }

  /** Says what a reader of the intervals should know. */
  String describe() {
    return "every run branches from %s at time %s, so the intervals hold for that one state"
        .formatted(file, savePoint.time());
  }

  /** Makes one run, whose settings have its seed and the parameters that it changes. */
  Outcome branch(Settings settings, Function<Settings, Outcome> run) {
    try (SaveFile save = SaveFile.open(file)) {
      if (!save.savePoint().equals(savePoint)) {
        throw Mistakes.usage(file + " has been replaced during the experiment; use a copy of it");
      }
      WhatIf changes =
          new WhatIf(settings.parameters(), OptionalLong.of(settings.seed()), warnings);
      Outcome outcome = run.apply(save.branch(settings, changes));
      if (Runner.ranNothing(save, outcome)) {
        throw Mistakes.usage(Runner.NOTHING_RAN);
      }
      return outcome;
    } catch (IOException e) {
      throw Mistakes.unreadable(file, e);
    }
  }
}
