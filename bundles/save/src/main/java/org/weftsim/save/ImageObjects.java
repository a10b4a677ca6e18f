package org.weftsim.save;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The Java objects that an image's words stand for. It makes each immutable value once, after its
 * parts, and leaves all that is held by reference to an engine.
 */
public final class ImageObjects implements BodyReader.Parts {
  private final Image image;
  private final BodyReader bodies;
  private final IntFunction<Object> byReference;
  private final @Nullable Object[] values;

  /** Takes what returns the object, perhaps still empty, for the number of a mutable value. */
  public ImageObjects(Image image, BodyReader bodies, IntFunction<Object> byReference) {
    this.image = image;
    this.bodies = bodies;
    this.byReference = byReference;
    this.values = new Object[image.size()];
  }

  @Override
  public @Nullable Object at(long slot) {
    long word = image.getLong(slot);
    if (word == 0) {
      return null;
    }
    SavedType type = image.type(word);
    if (Words.isName(word)) {
      return type.isByValue() ? value(image.find(word)) : byReference.apply(image.find(word));
    }
    return type.isImmediate()
        ? BodyReader.immediate(type, word)
        : bodies.make(image, type, Words.inline(word, slot), this);
  }

  /** Returns the immutable value that has a number. A chain may be longer than any stack. */
  public Object value(int number) {
    if (values[number] == null) {
      Deque<Integer> path = new ArrayDeque<>(List.of(number));
      while (!path.isEmpty()) {
        int next = path.element();
        if (values[next] != null || !pushMissingParts(next, path)) {
          path.pop();
          make(next);
        }
      }
    }
    return Objects.requireNonNull(values[number]);
  }

  private void make(int number) {
    if (values[number] == null) {
      values[number] = bodies.make(image, image.type(image.name(number)), image.body(number), this);
    }
  }

  /** Returns whether there were any. */
  private boolean pushMissingParts(int number, Deque<Integer> path) {
    int before = path.size();
    image.forEachWord(
        image.type(image.name(number)),
        image.body(number),
        (slot, _) -> {
          long word = image.getLong(slot);
          if (Words.isName(word)
              && image.type(word).isByValue()
              && values[image.find(word)] == null) {
            path.push(image.find(word));
          }
        });
    return path.size() > before;
  }
}
