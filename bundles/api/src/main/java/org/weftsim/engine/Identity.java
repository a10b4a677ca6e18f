package org.weftsim.engine;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a model sees of an object's identity: {@code ==}, its hash and its default text. None of it
 * depends on the engine or on the run.
 */
public final class Identity {
  private static final int HASH_FACTOR = 31;

  private static final ClassValue<Boolean> INHERITS_HASH = inherits("hashCode");
  private static final ClassValue<Boolean> INHERITS_TEXT = inherits("toString");

  private Identity() {}

  /**
   * Stands for {@code ==}. State does not keep the identity of by-value things, so they are the
   * same when their contents are.
   */
  @SuppressWarnings("ReferenceEquality")
  public static boolean same(@Nullable Object a, @Nullable Object b) {
    if (a == b) {
      return true;
    } else if (a == null || b == null || a instanceof Enum) {
      return false;
    } else if (a instanceof View view) {
      return view.weftSameAs(b);
    } else if (a instanceof LpBase<?> lp) {
      return b instanceof LpBase<?> other && lp.id() == other.id();
    }
    return !(a instanceof ByReference || a instanceof Movable) && sameContents(a, b);
  }

  /**
   * Stands for {@code ==} in a copied class. That asks {@code equals} about a value if the answer
   * is no, or else looks for what it has just stored. So contents matter only where state makes a
   * new object at each read.
   */
  @SuppressWarnings("ReferenceEquality")
  public static boolean sameObject(@Nullable Object a, @Nullable Object b) {
    if (a == b) {
      return true;
    } else if (a == null || b == null || a instanceof String) {
      return false;
    } else if (a instanceof View view) {
      return view.weftSameAs(b);
    } else if (a instanceof Integer || a instanceof Long) {
      return a.equals(b);
    } else if (a instanceof Record) {
      return a.getClass() == b.getClass() && RecordFields.isEmpty(a.getClass());
    }
    return (a instanceof LpBase
            || a instanceof Storage.Backed
            || a instanceof Character
            || a instanceof Short)
        && same(a, b);
  }

  /** Stands for {@code Object.toString} on an object whose hash is a constant. */
  public static String defaultText(Object value) {
    return CopiedClasses.withOriginals(value.getClass().getName())
        + "@"
        + Integer.toHexString(value.hashCode());
  }

  /** Stands for {@code Objects.hashCode}. */
  public static int hash(@Nullable Object value) {
    if (value == null) {
      return 0;
    } else if (value instanceof Enum<?> constant) {
      return hashOfName(constant.name());
    } else if (value instanceof String
        || value instanceof Record
        || value instanceof Integer
        || value instanceof Long
        || value instanceof LpBase
        || value instanceof Movable
        || value instanceof ByReference) {
      return value.hashCode();
    } else if (value.getClass().isArray()) {
      return hashOfArray(Array.getLength(value));
    } else if (value instanceof Class<?> type) {
      return hashOfName(CopiedClasses.withOriginals(type.getName()));
    } else if (hashesByIdentity(value)) {
      return 1;
    }
    return isJdk(value) ? hashOfContainer(value) : value.hashCode();
  }

  /** Stands for {@code String.valueOf}. */
  public static String text(@Nullable Object value) {
    if (value == null) {
      return "null";
    } else if (value instanceof String text) {
      return text;
    } else if (value.getClass().isArray()) {
      return textOfArray(value.getClass().getName(), Array.getLength(value));
    } else if (value.getClass().isHidden()) {
      return "lambda";
    } else if (hashesByIdentity(value) && INHERITS_TEXT.get(value.getClass())) {
      return value.getClass().getName() + "@1";
    }
    return isJdk(value) ? textOfContainer(value) : value.toString();
  }

  /** Returns whether an object's own {@code hashCode} is {@code Object}'s. */
  public static boolean hashesByIdentity(Object value) {
    return INHERITS_HASH.get(value.getClass());
  }

  /** Returns the hash of an enum constant. It is never zero. */
  public static int hashOfName(String name) {
    return name.hashCode() == 0 ? 1 : name.hashCode();
  }

  /** Returns an array's own hash: its length is all that never changes. */
  public static int hashOfArray(int length) {
    return length + 1;
  }

  /** Returns an array's own text, given the name of its class as in {@code [I}. */
  public static String textOfArray(String className, int length) {
    return CopiedClasses.withOriginals(className) + "@" + Integer.toHexString(hashOfArray(length));
  }

  /** Returns the hash that {@code List} specifies, from repeatable hashes of the elements. */
  public static int hashOfElements(Iterable<?> elements) {
    int hash = 1;
    for (Object element : elements) {
      hash = HASH_FACTOR * hash + hash(element);
    }
    return hash;
  }

  /** Returns a collection's usual text, from repeatable texts of the elements. */
  public static String textOfElements(Iterable<?> elements) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (Object element : elements) {
      text.add(same(element, elements) ? "(this Collection)" : text(element));
    }
    return text.toString();
  }

  /** Returns a map's usual text, from repeatable texts of its keys and values. */
  public static String textOfEntries(Map<?, ?> map) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    Function<@Nullable Object, String> part =
        value -> same(value, map) ? "(this Map)" : text(value);
    map.forEach((key, value) -> text.add(part.apply(key) + "=" + part.apply(value)));
    return text.toString();
  }

  /** Returns whether a class is Weft's own or a copy of a library's, and so none of a model's. */
  public static boolean isWefts(String className) {
    return className.startsWith("org.weftsim.") && !className.startsWith("org.weftsim.models.");
  }

  private static boolean isJdk(Object value) {
    return value.getClass().getModule().isNamed();
  }

  private static int hashOfContainer(Object value) {
    return switch (value) {
      case List<?> list -> hashOfElements(list);
      case Set<?> set -> set.stream().mapToInt(Identity::hash).sum();
      case Map<?, ?> map -> hashOfContainer(map.entrySet());
      case Map.Entry<?, ?> entry -> hash(entry.getKey()) ^ hash(entry.getValue());
      case Optional<?> optional -> hash(optional.orElse(null));
      default -> value.hashCode();
    };
  }

  private static String textOfContainer(Object value) {
    return switch (value) {
      case Collection<?> elements -> textOfElements(elements);
      case Map<?, ?> map -> textOfEntries(map);
      case Map.Entry<?, ?> entry -> text(entry.getKey()) + "=" + text(entry.getValue());
      case Optional<?> optional -> optional.map(Identity::text).toString();
      case AtomicReference<?> box -> text(box.get());
      default -> value.toString();
    };
  }

  private static ClassValue<Boolean> inherits(String method) {
    return new ClassValue<>() {
      @Override
      protected Boolean computeValue(Class<?> type) {
        try {
          return type.getMethod(method).getDeclaringClass() == Object.class;
        } catch (NoSuchMethodException e) {
          throw new LinkageError("every object has " + method, e);
        }
      }
    };
  }

  private static boolean sameContents(Object a, Object b) {
    if (a instanceof Storage.Backed x) {
      return b instanceof Storage.Backed y && x.storage().sameAs(y.storage());
    } else if (Storable.isImmutableList(a)) {
      return Storable.isImmutableList(b) && sameElements((List<?>) a, (List<?>) b);
    } else if (a.getClass() != b.getClass()) {
      return false;
    } else if (RecordFields.isOpen(a.getClass())) {
      for (Field field : RecordFields.of(a.getClass())) {
        if (!same(RecordFields.read(field, a), RecordFields.read(field, b))) {
          return false;
        }
      }
      return true;
    }
    if (Storable.isScalar(a.getClass()) || a instanceof Bulk.Backed) {
      return a.equals(b);
    }
    LibraryValue value = LibraryValue.of(a.getClass());
    if (value != null) {
      return value.same(a, b);
    } else if (a instanceof Throwable thrown) {
      return Objects.equals(thrown.getMessage(), ((Throwable) b).getMessage())
          && same(thrown.getCause(), ((Throwable) b).getCause());
    }
    Container container = Container.of(a);
    return container != null && sameElements(container.parts(a), container.parts(b));
  }

  private static boolean sameElements(List<?> a, List<?> b) {
    boolean same = a.size() == b.size();
    for (int i = 0; same && i < a.size(); i++) {
      same = same(a.get(i), b.get(i));
    }
    return same;
  }
}
