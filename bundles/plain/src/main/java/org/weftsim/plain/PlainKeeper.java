package org.weftsim.plain;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Anatomy;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.Program;
import org.weftsim.engine.Unwind;
import org.weftsim.model.Model;
import org.weftsim.save.Milestone;
import org.weftsim.save.SaveFile;
import org.weftsim.save.Saver;

/** Saves a sequential run between its events, and resumes one. */
final class PlainKeeper {
  private final Saver saver;
  private final Program program;
  private final Model model;
  private final ModelOutput output;
  private final double until;

  PlainKeeper(Saver saver, Program program, Model model, ModelOutput output, double until) {
    this.saver = saver;
    this.program = program;
    this.model = model;
    this.output = output;
    this.until = until;
    // This engine asks before each event, so nothing has to wake it.
    saver.open(() -> {});
  }

  /** Puts a saved run into a simulation, in place of building it, and returns the model object. */
  static Model restore(SaveFile save, Program program, Simulation simulation) {
    Anatomy anatomy = program.anatomy();
    anatomy.initialize();
    AtomicReference<Model> model = new AtomicReference<>();
    save.load(
        anatomy,
        image -> {
          ObjectReader reader = new ObjectReader(image, anatomy.loader());
          model.set(reader.readState());
          simulation.resume(image.milestone());
          for (int id = 0; id < image.milestone().lps(); id++) {
            simulation.lps().restore(reader.lp(id), image.counters(id));
          }
          image.forEachEvent((event, slot) -> simulation.restore(event, reader.read(slot)));
        });
    return Objects.requireNonNull(model.get());
  }

  /** Saves if that is due, given the ending if it has come. */
  void attend(Simulation simulation, Outcome.@Nullable Reason ending) {
    if (ending == null && !saver.isDue()) {
      return;
    }
    output.flush();
    if (output.failure() != null) {
      throw new Unwind();
    }
    Saver.State state =
        out ->
            new ObjectWriter(program.anatomy(), out)
                .write(model, simulation.lps(), simulation.queue());
    if (ending == null) {
      saver.saveOnTheWay(simulation.milestone(until, Milestone.Phase.RUNNING), state);
    } else {
      saver.saveAtEnd(simulation.milestone(until, Milestone.Phase.after(ending, until)), state);
    }
  }
}
