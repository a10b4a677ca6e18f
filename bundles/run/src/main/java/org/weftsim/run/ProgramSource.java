package org.weftsim.run;

/** A verified model, which can be woven and loaded for either place that state may be in. */
public interface ProgramSource {
  /**
   * What a model's code shows before it runs.
   *
   * @param suits where its kind of state is usually faster
   * @param movable whether a save holds all that the model depends on, so that it may go on with
   *     fresh classes
   */
  record Profile(StateLocation suits, boolean movable, boolean callsC) {}

  Profile profile();

  /** Does ahead, on any thread, the part of a load that disturbs no program. */
  default void prepare(StateLocation location) {}

  /** Returns a program with fresh classes. One that it has returned before must not run again. */
  Program load(StateLocation location);

  /** The same for the Java heap, with code that tells a {@code Probe} what it does. */
  default Program loadProbed() {
    throw new UnsupportedOperationException("this program has been woven already");
  }

  /** Returns whether building the model once more is sure to change nothing outside it. */
  default boolean buildsHarmlessly() {
    return false;
  }

  /** Returns the source of a model that runs just as it has been loaded. */
  static ProgramSource of(Program program) {
    return new ProgramSource() {
      @Override
      public Profile profile() {
        return new Profile(program.location(), false, program.callsC());
      }

      @Override
      public Program load(StateLocation location) {
        if (location != program.location()) {
          throw new IllegalStateException("the program has been woven for the other engine");
        }
        return program;
      }
    };
  }
}
