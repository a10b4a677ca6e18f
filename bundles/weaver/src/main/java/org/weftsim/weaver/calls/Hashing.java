package org.weftsim.weaver.calls;

import java.util.Arrays;
import java.util.Collection;
import java.util.Formattable;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.ByReference;
import org.weftsim.engine.Host;
import org.weftsim.engine.Identity;
import org.weftsim.engine.LibraryValue;
import org.weftsim.engine.Movable;
import org.weftsim.engine.View;
import org.weftsim.model.Lp;

/** Stands for the JDK's calls that would show an identity hash. */
public final class Hashing {
  private Hashing() {}

  /** Returns the hash of the model object that is being created. */
  public static int next() {
    return Host.current().nextObjectHash();
  }

  /** Stands for {@code value.hashCode()}. */
  public static int hashOf(Object value) {
    return Identity.hash(Objects.requireNonNull(value));
  }

  /**
   * Stands for {@code key.hashCode()} in a hash table. A library's objects that hash by identity
   * would all collide. State cannot hold them, so they are numbered as the running event meets
   * them.
   */
  public static int hashOfKey(Object key) {
    if (key instanceof String || key instanceof Integer || key instanceof Record) {
      return key.hashCode();
    }
    int hash = hashOf(key);
    return hash == 1 && isLocal(key) ? Host.current().localHashes().of(key) : hash;
  }

  private static boolean isLocal(Object key) {
    return !key.getClass().isArray()
        && LibraryValue.of(key.getClass()) == null
        && !(key instanceof Throwable || key instanceof Enum)
        && Identity.hashesByIdentity(key);
  }

  /** Stands for {@code Objects.toString} with a default. */
  public static @Nullable String textOr(@Nullable Object value, @Nullable String otherwise) {
    return value == null ? otherwise : Identity.text(value);
  }

  /** Stands for {@code Arrays.deepToString}. */
  public static String deepText(@Nullable Object @Nullable [] values) {
    return Arrays.deepToString((Object[]) deepPrintable(values, new IdentityHashMap<>()));
  }

  /** Stands for {@code Arrays.deepHashCode}. */
  public static int deepHash(@Nullable Object @Nullable [] values) {
    return Arrays.deepHashCode((Object[]) deepPrintable(values, new IdentityHashMap<>()));
  }

  private static @Nullable Object deepPrintable(
      @Nullable Object value, Map<Object, Object> copies) {
    if (!(value instanceof Object[] elements)) {
      return value != null && value.getClass().isArray() ? value : printable(value);
    } else if (copies.containsKey(elements)) {
      return copies.get(elements);
    }
    @Nullable Object[] copy = new Object[elements.length];
    copies.put(elements, copy);
    Arrays.setAll(copy, i -> deepPrintable(elements[i], copies));
    return copy;
  }

  /** Stands for {@code value.toString()}. */
  public static String textOf(Object value) {
    return Identity.text(Objects.requireNonNull(value));
  }

  /** Stands for {@code Objects.hash} and {@code Arrays.hashCode}. */
  public static int hashOfAll(@Nullable Object @Nullable [] values) {
    return values == null ? 0 : Identity.hashOfElements(Arrays.asList(values));
  }

  /** Stands for {@code Arrays.toString}. */
  public static String textOfAll(@Nullable Object @Nullable [] values) {
    return values == null ? "null" : Identity.textOfElements(Arrays.asList(values));
  }

  /** Stands for {@code System.identityHashCode}. What may change its own hash gets a constant. */
  public static int identityOf(@Nullable Object value) {
    if (value instanceof ByReference object) {
      return object.weftHash();
    } else if (value instanceof Lp<?> lp) {
      return lp.id();
    }
    return value == null || value instanceof Enum || value instanceof String
        ? Identity.hash(value)
        : 1;
  }

  /** Returns a value, or a stand-in if its own text or hash would show an identity hash. */
  public static @Nullable Object printable(@Nullable Object value) {
    boolean container =
        value instanceof Collection
            || value instanceof Map
            || value instanceof Map.Entry
            || value instanceof Optional
            || value instanceof AtomicReference;
    boolean formats =
        value instanceof Formattable
            || value instanceof Number
            || value instanceof Class
            || value instanceof Throwable;
    return value != null && !formats && (container || showsIdentity(value))
        ? new Repeatable(value)
        : value;
  }

  private static final class Repeatable {
    private final Object value;

    Repeatable(Object value) {
      this.value = value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Repeatable that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return Identity.hash(value);
    }

    @Override
    public String toString() {
      return Identity.text(value);
    }
  }

  /** Returns the arguments of a format, each made {@link #printable}. */
  public static @Nullable Object @Nullable [] printableAll(@Nullable Object @Nullable [] values) {
    if (values == null) {
      return null;
    }
    @Nullable Object[] printable = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      printable[i] = printable(values[i]);
    }
    return printable;
  }

  /** Returns whether a value hashes by identity in the sequential engine. */
  static boolean showsIdentity(Object value) {
    return Identity.hashesByIdentity(value)
        || (value instanceof View && !(value instanceof ByReference || value instanceof Movable));
  }
}
