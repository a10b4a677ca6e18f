package org.weftsim.engine;

import java.io.File;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import java.util.stream.BaseStream;

/** Words why state or an event may not hold something, and the fix, alike for both engines. */
public final class Refusals {
  /** The fix for a class that the modeller cannot change. */
  public static final String KEEP_CONTENTS =
      "keep it in a local, and its contents in objects of the model's own classes";

  private Refusals() {}

  /** Returns the failure of storing an object of a class that state may not hold. */
  public static IllegalArgumentException notState(Class<?> type) {
    return new IllegalArgumentException(
        describe(type)
            + " cannot be kept in state, because it cannot be rolled back; "
            + fix(type));
  }

  /** Returns what to do about a class that state may not hold, without changing the meaning. */
  public static String fix(Class<?> type) {
    if (BaseStream.class.isAssignableFrom(type)) {
      return "keep its source, or its elements by toList(), and make the stream where it is used";
    } else if (AutoCloseable.class.isAssignableFrom(type) || type == File.class) {
      return "read in build() and write in report(), and keep the data or a Path in between";
    } else if (Thread.class.isAssignableFrom(type) || Executor.class.isAssignableFrom(type)) {
      return "use LPs for what happens at once, and after() to wait";
    } else if (RandomGenerator.class.isAssignableFrom(type) && !isCopied(type)) {
      return "call the LP's random() each time, or keep a seeded Random or SplittableRandom";
    } else if (SnapshotBase.class.isAssignableFrom(type)) {
      return "keep the statistic itself, or the figures that you need";
    } else if (Throwable.class.isAssignableFrom(type)) {
      return "make the exception's fields final";
    } else if (isCopied(type)) {
      return "a library made it or is given it, so keep a copy that the model makes with new, in a"
          + " field that names its type";
    } else if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
      return "keep a copy of it in one of java.util's own collections";
    } else if (type.isHidden()) {
      return "a library made it, so keep what it was made from, or a lambda of the model's own";
    }
    return KEEP_CONTENTS;
  }

  /** Returns whether state holds such objects if the model's own code makes them. */
  private static boolean isCopied(Class<?> type) {
    return CopiedClasses.DATA.contains(type.getName().replace('.', '/'));
  }

  private static String describe(Class<?> type) {
    // The name of a private class says nothing to the modeller, and may differ between engines.
    boolean internal =
        type.getName().startsWith("org.weftsim.")
            || (type.getModule().isNamed() && !Modifier.isPublic(type.getModifiers()));
    if (internal && (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type))) {
      return "this view of a collection";
    } else if (internal && BaseStream.class.isAssignableFrom(type)) {
      return "a stream";
    }
    return type.isHidden() ? "a lambda" : "an object of " + type.getTypeName();
  }
}
