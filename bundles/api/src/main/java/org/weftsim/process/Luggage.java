package org.weftsim.process;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Packs or unpacks the frames of one trip, and each object that they carry once. */
final class Luggage {
  private @Nullable Object @Nullable [] objects;
  private @Nullable Packed @Nullable [] values;
  private int count;

  /** Returns a frame and its callers as a value, the outermost first. */
  static @Nullable Packed packStack(@Nullable Frame innermost) {
    Luggage luggage = new Luggage();
    Packed packed = null;
    for (Frame frame = innermost; frame != null; frame = frame.caller) {
      packed = ((Portable) frame).weft$pack(luggage, packed, 0);
    }
    return packed;
  }

  /** Returns the innermost of new frames. */
  static @Nullable Frame unpackStack(@Nullable Packed outermost) {
    Luggage luggage = new Luggage();
    Frame innermost = null;
    for (Packed packed = outermost; packed != null; packed = packed.next()) {
      Frame frame = (Frame) packed.unpack(luggage);
      frame.caller = innermost;
      innermost = frame;
    }
    return innermost;
  }

  /** Packs what a field holds. The types of such objects form no cycle. */
  @SuppressWarnings("ReferenceEquality") // Aliases stay aliases.
  public @Nullable Packed pack(@Nullable Portable object) {
    if (object == null) {
      return null;
    }
    for (int i = count - 1; i >= 0; i--) {
      if (Objects.requireNonNull(objects)[i] == object) {
        return Objects.requireNonNull(values)[i];
      }
    }
    int number = count++;
    keep(number, null, null);
    Packed packed = object.weft$pack(this, null, number);
    keep(number, object, packed);
    return packed;
  }

  /** Unpacks what a field is to hold. */
  public @Nullable Object unpack(@Nullable Packed packed) {
    if (packed == null) {
      return null;
    }
    int number = packed.number();
    Object object = objects != null && number < objects.length ? objects[number] : null;
    if (object == null) {
      object = packed.unpack(this);
      keep(number, object, packed);
    }
    return object;
  }

  private void keep(int number, @Nullable Object object, @Nullable Packed packed) {
    if (objects == null || values == null) {
      objects = new Object[number + 1];
      values = new Packed[number + 1];
    } else if (number >= objects.length) {
      objects = Arrays.copyOf(objects, 2 * number);
      values = Arrays.copyOf(values, 2 * number);
    }
    objects[number] = object;
    values[number] = packed;
  }
}
