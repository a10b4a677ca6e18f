package org.weftsim.weaver.calls;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.ByReference;
import org.weftsim.engine.Host;
import org.weftsim.engine.Identity;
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

  /** Returns a value, or its repeatable text if its own would show an identity hash. */
  public static @Nullable Object printable(@Nullable Object value) {
    boolean container =
        value instanceof Collection || value instanceof Map || value instanceof Optional;
    return value != null && (container || showsIdentity(value)) ? Identity.text(value) : value;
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
        || (value instanceof View
            && !(value instanceof ByReference || value instanceof Lp || value instanceof List));
  }
}
