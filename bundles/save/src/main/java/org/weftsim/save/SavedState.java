package org.weftsim.save;

import java.util.function.Consumer;
import org.weftsim.run.ModelSchema;
import org.weftsim.run.Program;

/** A run's state at a cut, from which either engine can go on. */
public interface SavedState {
  SavePoint savePoint();

  /** Lends the state to an engine, given the model's initialized classes. */
  default void load(ModelSchema schema, Consumer<Image> engine) {
    load(schema, Readers.ALONE, engine);
  }

  /** Collective: lends each of some readers its share. */
  void load(ModelSchema schema, Readers readers, Consumer<Image> engine);

  /** Makes the changes of a branch in a program that has just loaded the state. */
  default void applyChanges(Program program) {}
}
