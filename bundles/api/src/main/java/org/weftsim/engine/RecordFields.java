package org.weftsim.engine;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a record's components without running any of the model's code. */
public final class RecordFields {
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !field.getName().startsWith("weft$")) {
              field.setAccessible(true);
              fields.add(field);
            }
          }
          return List.copyOf(fields);
        }
      };

  private RecordFields() {}

  /**
   * Returns whether a class is a record that can be taken apart, which the JDK's and Weft's cannot.
   */
  public static boolean isOpen(Class<?> type) {
    return type.getSuperclass() == Record.class
        && !type.getModule().isNamed()
        && !SnapshotBase.class.isAssignableFrom(type);
  }

  /** Returns whether a class is such a record, and has no components. */
  static boolean isEmpty(Class<?> type) {
    return isOpen(type) && of(type).isEmpty();
  }

  public static List<Field> of(Class<?> type) {
    return FIELDS.get(type);
  }

  public static @Nullable Object read(Field field, Object record) {
    try {
      return field.get(record);
    } catch (IllegalAccessException e) {
      throw new LinkageError("the field was made accessible", e);
    }
  }
}
