package org.weftsim.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The immutable values, other than records, that hold other things. Saved runs hold the ordinals,
 * so new constants go at the end.
 */
public enum Container {
  /** A list from {@code Stream.toList}, which may be asked about null. */
  LIST(List.class),
  /** A list from {@code List.of}, which throws when it is asked about null. */
  STRICT_LIST(List.class),
  OPTIONAL(Optional.class),
  ENTRY(Map.Entry.class),
  SET(FixedSet.class),
  MAP(FixedMap.class),
  /** An exception whose own fields are final. */
  EXCEPTION(Throwable.class);

  private static final Class<?> ENTRY_CLASS = Map.entry(0, 0).getClass();

  private final Class<?> type;

  Container(Class<?> type) {
    this.type = type;
  }

  /** Returns the kind of a value, or null. Both kinds of list count as {@link #LIST}. */
  public static @Nullable Container of(Object value) {
    if (Storable.isImmutableList(value)) {
      return LIST;
    } else if (value instanceof Optional) {
      return OPTIONAL;
    } else if (value instanceof FixedSet) {
      return SET;
    } else if (value instanceof FixedMap) {
      return MAP;
    } else if (value instanceof Throwable) {
      return Exceptions.isImmutable(value.getClass()) ? EXCEPTION : null;
    }
    return value.getClass() == ENTRY_CLASS ? ENTRY : null;
  }

  /** Returns the kind that {@link #make}s a value just like this container. */
  public static Container exactly(Object value) {
    Container kind = Objects.requireNonNull(of(value));
    return kind == LIST && rejectsNull((List<?>) value) ? STRICT_LIST : kind;
  }

  /** Returns a supertype of all the containers of this kind. */
  public Class<?> type() {
    return type;
  }

  /** Returns what a container of this kind holds. It runs none of the model's code. */
  public List<?> parts(Object value) {
    return switch (this) {
      case LIST, STRICT_LIST -> (List<?>) value;
      case OPTIONAL -> ((Optional<?>) value).map(List::of).orElse(List.of());
      case ENTRY ->
          List.of(((Map.Entry<?, ?>) value).getKey(), ((Map.Entry<?, ?>) value).getValue());
      case SET -> List.of(((FixedSet) value).elements(), ((FixedSet) value).hashes());
      case MAP -> List.of(((FixedMap) value).keySet(), ((FixedMap) value).values());
      case EXCEPTION -> Exceptions.parts((Throwable) value);
    };
  }

  /** Returns the container of some parts, or throws an unchecked exception if there is none. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The factories reject what does not fit.
  public Object make(@Nullable Object[] parts) {
    return switch (this) {
      case LIST -> Arrays.stream(parts).toList();
      case STRICT_LIST -> List.of(parts);
      case OPTIONAL -> parts.length == 0 ? Optional.empty() : Optional.of(parts[0]);
      case ENTRY -> Map.entry(parts[0], parts[1]);
      case SET -> new FixedSet((List<Object>) parts[0], (Bulk.Backed) parts[1]);
      case MAP -> new FixedMap((FixedSet) parts[0], (List<Object>) parts[1]);
      case EXCEPTION -> Exceptions.make(parts);
    };
  }

  /** {@code copyOf} returns such a list itself, which spares the usual case an exception. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean rejectsNull(List<?> list) {
    try {
      return list.stream().allMatch(Objects::nonNull)
          && (List.copyOf(list) == list || list.contains(null));
    } catch (NullPointerException rejected) {
      return true;
    }
  }
}
