package org.weftsim.engine;

import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.random.RandomGenerator;

/** Words why state or an event may not hold something, and the fix, alike for both engines. */
public final class Refusals {
  /** The fix for a class of the model's own. */
  public static final String MARK_IT = "mark its class @State, or make it a record";

  /** The fix for a class that the modeller cannot change. */
  public static final String KEEP_CONTENTS =
      "keep it in a local, and its contents in primitives, strings, records or arrays";

  private Refusals() {}

  /** Returns the failure of storing an object of a class that state may not hold. */
  public static IllegalArgumentException notState(Class<?> type) {
    return new IllegalArgumentException(
        describe(type)
            + " cannot be kept in state, because it cannot be rolled back; "
            + fix(type));
  }

  /** Returns the failure of sending what is neither a record nor an enum constant. */
  public static IllegalArgumentException notAnEvent(Class<?> type) {
    return new IllegalArgumentException(
        describe(type) + " cannot be an event; send a record or an enum constant");
  }

  /** Returns what to keep in place of a class that state may not hold. */
  public static String fix(Class<?> type) {
    if (type.isHidden()) {
      return "keep it in a local, or store an enum, a record or a @State object with that method";
    } else if (Map.class.isAssignableFrom(type)) {
      return "use a StateMap";
    } else if (Set.class.isAssignableFrom(type)) {
      return "use a StateSet";
    } else if (type == PriorityQueue.class) {
      return "use a StatePriorityQueue";
    } else if (Queue.class.isAssignableFrom(type)) {
      return "use a StateDeque";
    } else if (Collection.class.isAssignableFrom(type)) {
      return "use a StateList, or List.copyOf for a list that never changes";
    } else if (RandomGenerator.class.isAssignableFrom(type)) {
      return "call the LP's random() each time";
    } else if (CharSequence.class.isAssignableFrom(type)) {
      return "keep a String";
    } else if (SnapshotBase.class.isAssignableFrom(type)) {
      return "keep the statistic itself, or the figures that you need";
    } else if (type.getName().startsWith("java.")) {
      return KEEP_CONTENTS;
    }
    return MARK_IT;
  }

  private static String describe(Class<?> type) {
    // The name of a private class says nothing to the modeller, and may differ between engines.
    boolean internal =
        type.getName().startsWith("org.weftsim.weaver.")
            || (type.getModule().isNamed() && !Modifier.isPublic(type.getModifiers()));
    if (internal && (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type))) {
      return "a view or wrapper such as those of Arrays.asList, Set.of, Map.of and Collections";
    }
    return type.isHidden() ? "a lambda" : "an object of " + type.getTypeName();
  }
}
