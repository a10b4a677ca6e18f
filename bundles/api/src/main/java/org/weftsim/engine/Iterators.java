package org.weftsim.engine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells which iterators a task may keep while it waits, and takes the others apart. */
public final class Iterators {
  /** An unmodifiable view's iterator only wraps another, which may be that of {@code List.of}. */
  private static final ClassValue<Boolean> WRAPS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return CopiedClasses.withOriginals(type.getName())
              .startsWith("java.util.Collections$Unmodifiable");
        }
      };

  private Iterators() {}

  /** Returns whether state is sure to be able to hold an iterator. */
  public static boolean isKept(Iterator<?> iterator) {
    return Storable.isKept(iterator) && !WRAPS.get(iterator.getClass());
  }

  /** Returns what is left of an iterator as an immutable list, with copies of a map's entries. */
  public static List<?> listOfRest(Iterator<?> iterator) {
    List<@Nullable Object> rest = new ArrayList<>();
    while (iterator.hasNext()) {
      Object next = iterator.next();
      rest.add(
          next instanceof Map.Entry<?, ?> entry && !Storable.isKept(entry)
              ? Map.Entry.copyOf(entry)
              : next);
    }
    return rest.stream().toList();
  }
}
