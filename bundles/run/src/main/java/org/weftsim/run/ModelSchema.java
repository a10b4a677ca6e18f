package org.weftsim.run;

import java.util.List;
import org.weftsim.engine.Form;

/** What saving and resuming need to know of a program's classes. */
public interface ModelSchema {
  /** Returns the loader of the model's classes. */
  ClassLoader loader();

  /**
   * Initializes every class, in place of {@link Program#instantiate} and under the same rules, for
   * a run whose state will come from a save.
   */
  void initialize();

  /**
   * Returns the types by the numbers and with the offsets that stocks give them. A program for the
   * heap lists no arrays. The classes must have been initialized.
   */
  List<Form> forms();
}
