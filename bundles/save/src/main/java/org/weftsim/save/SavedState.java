package org.weftsim.save;

import java.util.function.Consumer;
import org.weftsim.run.ModelSchema;

/** A run's state at a cut, from which either engine can go on. */
public interface SavedState {
  SavePoint savePoint();

  /** Lends the state to an engine, given the model's initialized classes. */
  void load(ModelSchema schema, Consumer<Image> engine);
}
