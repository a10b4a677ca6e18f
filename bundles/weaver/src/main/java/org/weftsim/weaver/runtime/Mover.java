package org.weftsim.weaver.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Container;
import org.weftsim.engine.Exceptions;
import org.weftsim.engine.Refusals;
import org.weftsim.jit.DontInline;
import org.weftsim.memory.KeptRecord;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.ValueSizes;

/**
 * Brings something into state with all that it reaches: arrays and objects move into the running
 * owner's stock, and immutable values get handles. It stops at whatever is in state already, works
 * from a list since a chain may be longer than any stack, and runs none of the model's code. If it
 * fails, all is on the heap as before.
 */
public final class Mover implements Consumer<@Nullable Object> {
  private final Codec codec;
  private Object[] begun = new Object[4];
  private int count;

  /** The value whose parts are being looked at. */
  private @Nullable Object holder;

  private Mover(Codec codec) {
    this.codec = codec;
  }

  /** Returns the word of something that is not yet in state. */
  @DontInline
  static long store(Object value, Codec codec) {
    Mover mover = new Mover(codec);
    long word;
    try {
      word = mover.word(value);
      for (int next = 0; next < mover.count; next++) {
        mover.finish(mover.begun[next]);
      }
    } catch (RuntimeException | Error e) {
      mover.undo();
      throw e;
    }
    mover.release();
    return word;
  }

  /** Returns a word for something, whose own parts are seen to later. */
  public long word(@Nullable Object value) {
    if (value == null) {
      return 0;
    } else if (value instanceof MovableView object) {
      if (object.weft$chunk() == 0) {
        begin(object);
        object.weft$follow(StateThread.allocate(object.weft$type(), object.weft$bytes()));
      }
      return object.weft$chunk();
    } else if (value instanceof ArrayHandle array) {
      if (!Refs.isReference(array.word)) {
        begin(array);
        array.word = Sequences.allocate(array.type().id(), array.length(), array.type().shift());
      }
      return array.word;
    }
    long word = codec.storeAlone(value);
    return word != 0 ? word : keepWithParts(value);
  }

  private long keepWithParts(Object value) {
    int type = BuiltIn.CONTAINER;
    long bytes;
    if (value instanceof KeptRecord record) {
      type = record.weft$type();
      bytes = ValueSizes.ofRecord(record);
    } else if (value.getClass().isArray()) {
      return word(ArrayCasts.wrap(value, codec));
    } else {
      bytes = ValueSizes.ofContainer(partsOf(value).size());
    }
    begin(value);
    long handle = StateThread.keep(value, type, bytes);
    StateThread.values().identify(value, handle);
    return handle;
  }

  /** Takes a part of an immutable value. */
  @Override
  public void accept(@Nullable Object part) {
    if (part == null) {
      return;
    }
    long leaf = ValueSizes.ofLeaf(part);
    if (leaf > 0 && leaf <= ValueSizes.LARGEST_SMALL_LEAF) {
      StateThread.charge(leaf);
    } else if (part.getClass().isArray()) {
      StateThread.export(
          word(ArrayCasts.replaceInValue(Objects.requireNonNull(holder), part, codec)));
    } else {
      StateThread.export(word(part));
    }
  }

  private void begin(Object value) {
    if (count == begun.length) {
      begun = Arrays.copyOf(begun, 2 * count);
    }
    begun[count++] = value;
  }

  private void finish(Object value) {
    holder = value;
    if (value instanceof MovableView object) {
      object.weft$spill(this);
    } else if (value instanceof KeptRecord record) {
      record.weft$parts(this);
    } else if (value instanceof ArrayHandle array) {
      array.spill(this);
    } else {
      partsOf(value).forEach(this);
    }
  }

  private static List<?> partsOf(Object value) {
    Container container = Container.of(value);
    if (container == null) {
      throw Refusals.notState(ArrayCasts.classOf(value));
    }
    return container.parts(value);
  }

  private void release() {
    for (int i = 0; i < count; i++) {
      if (begun[i] instanceof MovableView object) {
        object.weft$clear();
      } else if (begun[i] instanceof ArrayHandle array) {
        array.heap = null;
      } else if (begun[i] instanceof Throwable thrown) {
        Exceptions.freeze(thrown);
        StateThread.forbidReplay();
      }
    }
  }

  private void undo() {
    for (int i = 0; i < count; i++) {
      if (begun[i] instanceof MovableView object) {
        object.weft$follow(0);
      } else if (begun[i] instanceof ArrayHandle array) {
        array.word = Refs.immediate(Refs.type(array.word), 0);
      } else {
        StateThread.values().identify(begun[i], 0);
      }
    }
  }
}
