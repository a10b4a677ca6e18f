package org.weftsim.engine;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Takes an exception apart and makes another like it, without running the model's code. The parts
 * are its class, message, cause and frames, the fields that the model declares, those of the JDK's
 * that hold a number or a text, and whatever it has suppressed.
 */
public final class Exceptions {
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

  private static final Set<Class<?>> SIMPLE = Set.of(int.class, long.class, String.class);

  /** The JDK's fields are out of reflection's reach. */
  private static final ClassValue<List<Field>> JDK_FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          if (type == Throwable.class) {
            return List.of();
          }
          Stream<Field> own =
              Stream.of(type.getDeclaredFields())
                  .filter(field -> type.getModule().isNamed() && SIMPLE.contains(field.getType()))
                  .filter(field -> !Modifier.isStatic(field.getModifiers()))
                  .sorted(Comparator.comparing(Field::getName));
          return Stream.concat(own, get(type.getSuperclass()).stream()).toList();
        }
      };

  /** What an exception in state has suppressed. */
  private static final class Suppressed extends AbstractList<Throwable> {
    private final List<Throwable> all;

    Suppressed(List<Throwable> all) {
      this.all = all;
    }

    @Override
    public Throwable get(int index) {
      return all.get(index);
    }

    @Override
    public int size() {
      return all.size();
    }

    @Override
    public void add(int index, Throwable another) {
      throw new UnsupportedOperationException(
          "an exception cannot change once it is in state or in an event;"
              + " call addSuppressed first, or wrap it in a new exception");
    }
  }

  private Exceptions() {}

  /** Makes {@code addSuppressed} and {@code initCause} fail, since no rollback could undo them. */
  public static void freeze(Throwable thrown) {
    Unsafe unsafe = Unsafe.getUnsafe();
    long suppressed = offsetOf("suppressedExceptions");
    Deque<Throwable> open = new ArrayDeque<>(List.of(thrown));
    while (!open.isEmpty()) {
      Throwable next = open.pop();
      if (!(unsafe.getReference(next, suppressed) instanceof Suppressed)) {
        List<Throwable> all = List.of(next.getSuppressed());
        Throwable cause = causeOf(next);
        unsafe.putReference(next, suppressed, new Suppressed(all));
        unsafe.putReference(next, offsetOf("cause"), cause);
        open.addAll(all);
        if (cause != null) {
          open.add(cause);
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // An exception whose cause is not set holds itself.
  private static @Nullable Throwable causeOf(Throwable thrown) {
    Object cause = Unsafe.getUnsafe().getReference(thrown, offsetOf("cause"));
    return cause == thrown ? null : (Throwable) cause;
  }

  static boolean isImmutable(Class<?> type) {
    return FIELDS.get(type).stream().allMatch(field -> Modifier.isFinal(field.getModifiers()));
  }

  static List<@Nullable Object> parts(Throwable thrown) {
    List<@Nullable Object> parts = new ArrayList<>();
    parts.add(thrown.getClass());
    parts.add(Unsafe.getUnsafe().getReference(thrown, offsetOf("detailMessage")));
    parts.add(causeOf(thrown));
    parts.add(framesOf(thrown));
    FIELDS.get(thrown.getClass()).forEach(field -> parts.add(RecordFields.read(field, thrown)));
    JDK_FIELDS.get(thrown.getClass()).forEach(field -> parts.add(read(field, thrown)));
    parts.addAll(List.of(thrown.getSuppressed()));
    return parts;
  }

  static Throwable thaw(Throwable thrown) {
    boolean frozen =
        Unsafe.getUnsafe().getReference(thrown, offsetOf("suppressedExceptions"))
            instanceof Suppressed;
    return frozen ? assemble(parts(thrown).toArray()) : thrown;
  }

  static Throwable make(@Nullable Object[] parts) {
    Throwable thrown = assemble(parts);
    freeze(thrown);
    return thrown;
  }

  private static Throwable assemble(@Nullable Object[] parts) {
    try {
      Class<?> type = ((Class<?>) Objects.requireNonNull(parts[0])).asSubclass(Throwable.class);
      Unsafe unsafe = Unsafe.getUnsafe();
      Throwable thrown = (Throwable) unsafe.allocateInstance(type);
      unsafe.putReference(thrown, offsetOf("detailMessage"), (String) parts[1]);
      unsafe.putReference(thrown, offsetOf("cause"), (Throwable) parts[2]);
      unsafe.putReference(
          thrown, offsetOf("stackTrace"), frames((String) Objects.requireNonNull(parts[3])));
      unsafe.putReference(thrown, offsetOf("suppressedExceptions"), new ArrayList<Throwable>());
      int next = FIXED_PARTS;
      for (Field field : FIELDS.get(type)) {
        field.set(thrown, parts[next++]);
      }
      for (Field field : JDK_FIELDS.get(type)) {
        write(field, thrown, parts[next++]);
      }
      while (next < parts.length) {
        thrown.addSuppressed((Throwable) parts[next++]);
      }
      return thrown;
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("no exception has these parts", e);
    }
  }

  private static @Nullable Object read(Field field, Throwable thrown) {
    Unsafe unsafe = Unsafe.getUnsafe();
    long offset = unsafe.objectFieldOffset(field);
    if (field.getType() == int.class) {
      return unsafe.getInt(thrown, offset);
    } else if (field.getType() == long.class) {
      return unsafe.getLong(thrown, offset);
    }
    return unsafe.getReference(thrown, offset);
  }

  private static void write(Field field, Throwable thrown, @Nullable Object value) {
    Unsafe unsafe = Unsafe.getUnsafe();
    long offset = unsafe.objectFieldOffset(field);
    if (field.getType() == int.class) {
      unsafe.putInt(thrown, offset, (Integer) Objects.requireNonNull(value));
    } else if (field.getType() == long.class) {
      unsafe.putLong(thrown, offset, (Long) Objects.requireNonNull(value));
    } else {
      unsafe.putReference(thrown, offset, (String) value);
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
