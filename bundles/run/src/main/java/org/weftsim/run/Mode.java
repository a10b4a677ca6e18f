package org.weftsim.run;

import java.util.Locale;

/** How a run's events are run. No mode changes a result. */
public enum Mode {
  /** One by one on the Java heap. */
  PLAIN,
  /** One by one on native state. */
  SEQUENTIAL,
  /** In parallel, in conservative windows on a guessed lookahead. */
  WINDOW,
  /** In parallel, with rollback event by event. */
  TIMEWARP,
  /** In whichever of the other four is measured to be fastest. */
  AUTO;

  /** The word that stands in place of a role's, where the mode is swapped. */
  public static final String ROLE = "mode";

  /** Returns the mode that a user has typed. */
  public static Mode named(String word) {
    return Choices.named(values(), Mode::word, ROLE, word);
  }

  /** Returns whether a user means the mode by the word for a role. */
  public static boolean isRole(String word) {
    return word.strip().equalsIgnoreCase(ROLE);
  }

  /** Returns the word that users know it by. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns where one of the four keeps the state. */
  public StateLocation location() {
    return this == PLAIN ? StateLocation.HEAP : StateLocation.STOCKS;
  }
}
