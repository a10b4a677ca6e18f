package org.weftsim.engine;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Takes an exception apart and makes another like it, without running the model's code. The parts
 * are its class, message, cause and frames, the fields that the model declares, and whatever it has
 * suppressed.
 */
final class Exceptions {
  private static final int FIXED_PARTS = 4;
  private static final String SEPARATOR = "\t";

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          if (type.getModule().isNamed()) {
            return List.of();
          }
          List<Field> fields = new ArrayList<>(RecordFields.of(type));
          fields.sort(Comparator.comparing(Field::getName));
          fields.addAll(get(type.getSuperclass()));
          return List.copyOf(fields);
        }
      };

  private Exceptions() {}

  static boolean isImmutable(Class<?> type) {
    return FIELDS.get(type).stream().allMatch(field -> Modifier.isFinal(field.getModifiers()));
  }

  @SuppressWarnings("ReferenceEquality") // An exception whose cause is not set holds itself.
  static List<@Nullable Object> parts(Throwable thrown) {
    Object cause = Unsafe.getUnsafe().getReference(thrown, offsetOf("cause"));
    List<@Nullable Object> parts = new ArrayList<>();
    parts.add(thrown.getClass());
    parts.add(Unsafe.getUnsafe().getReference(thrown, offsetOf("detailMessage")));
    parts.add(cause == thrown ? null : cause);
    parts.add(framesOf(thrown));
    FIELDS.get(thrown.getClass()).forEach(field -> parts.add(RecordFields.read(field, thrown)));
    parts.addAll(List.of(thrown.getSuppressed()));
    return parts;
  }

  static Throwable make(@Nullable Object[] parts) {
    try {
      Class<?> type = ((Class<?>) Objects.requireNonNull(parts[0])).asSubclass(Throwable.class);
      Unsafe unsafe = Unsafe.getUnsafe();
      Throwable thrown = (Throwable) unsafe.allocateInstance(type);
      unsafe.putReference(thrown, offsetOf("detailMessage"), (String) parts[1]);
      unsafe.putReference(
          thrown, offsetOf("cause"), parts[2] == null ? thrown : (Throwable) parts[2]);
      unsafe.putReference(
          thrown, offsetOf("stackTrace"), frames((String) Objects.requireNonNull(parts[3])));
      unsafe.putReference(thrown, offsetOf("suppressedExceptions"), new ArrayList<Throwable>());
      int next = FIXED_PARTS;
      for (Field field : FIELDS.get(type)) {
        field.set(thrown, parts[next++]);
      }
      while (next < parts.length) {
        thrown.addSuppressed((Throwable) parts[next++]);
      }
      return thrown;
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("no exception has these parts", e);
    }
  }

  /** Only the model's frames are ever shown, and the others differ between engines. */
  private static String framesOf(Throwable thrown) {
    StringJoiner frames = new StringJoiner("\n");
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (frame.getModuleName() == null && !Identity.isWefts(frame.getClassName())) {
        frames.add(
            String.join(
                SEPARATOR,
                frame.getClassName(),
                frame.getMethodName(),
                Objects.requireNonNullElse(frame.getFileName(), ""),
                Integer.toString(frame.getLineNumber())));
      }
    }
    return frames.toString();
  }

  private static StackTraceElement[] frames(String text) {
    return text.lines()
        .map(line -> line.split(SEPARATOR, -1))
        .map(
            part ->
                new StackTraceElement(
                    part[0],
                    part[1],
                    part[2].isEmpty() ? null : part[2],
                    Integer.parseInt(part[3])))
        .toArray(StackTraceElement[]::new);
  }

  private static long offsetOf(String field) {
    return Unsafe.getUnsafe().objectFieldOffset(Throwable.class, field);
  }
}
