package org.weftsim.weaver.calls;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Storable;

/** Checks the stores that no declared type can vouch for. */
public final class Stores {
  private Stores() {}

  /** Stands for {@code array[index] = value} in the sequential engine. */
  public static void element(@Nullable Object[] array, int index, @Nullable Object value) {
    if (index >= 0 && index < array.length) {
      Storable.checkElement(array, value);
    }
    array[index] = value;
  }

  /** Follows a call of the JDK's that may have written to an array, in the sequential engine. */
  public static void written(Object array, int from, int count) {
    if (Storable.isGuarded(array)) {
      Object[] elements = (Object[]) array;
      for (int i = from; i < elements.length && i - from < count; i++) {
        Storable.check(elements[i]);
      }
    }
  }
}
