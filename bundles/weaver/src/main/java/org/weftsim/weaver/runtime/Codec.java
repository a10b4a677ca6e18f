package org.weftsim.weaver.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Storage;
import org.weftsim.jit.AlwaysInline;
import org.weftsim.memory.ChunkView;
import org.weftsim.memory.KeptRecord;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.ValueSizes;
import org.weftsim.memory.ValueTable;
import org.weftsim.model.Lp;
import org.weftsim.run.Timer;

/**
 * Turns any value into a word and back, where the declared type does not tell its kind. The weaver
 * generates a subclass for each model. Decoding neither allocates in a stock, nor touches one, nor
 * runs the model's code.
 */
public abstract class Codec {
  private final int firstArray;
  private final ArrayType[] arrays;
  private final Map<Class<?>, ArrayType> arraysByClass = new HashMap<>();

  /** Takes the model's array classes, whose types are the last, in the order of their ids. */
  protected Codec(int firstArray, Class<?>[] arrayClasses) {
    this.firstArray = firstArray;
    this.arrays = new ArrayType[arrayClasses.length];
    for (int i = 0; i < arrays.length; i++) {
      arrays[i] = ArrayType.of(firstArray + i, arrayClasses[i]);
      arraysByClass.put(arrayClasses[i], arrays[i]);
    }
  }

  /** Returns a view of the LP that has a root. */
  protected abstract Lp<?> lp(long root);

  /** Returns the record of one of the model's own types that lies at an address. */
  protected abstract Object record(int type, long address);

  /** Returns what a word of the model's own types stands for, unless it is a handle. */
  public abstract Object decodeOwn(long word);

  /** Fills the JVM's static fields from the globals' root. */
  protected abstract void reloadStatics();

  /** Returns the immutable value of a word that is null or a handle. */
  @AlwaysInline
  public static @Nullable Object value(long word) {
    return word == 0 ? null : StateThread.values().get(word);
  }

  /** Returns the word that keeps a string in state. */
  public static long storeText(@Nullable String text) {
    return text == null ? 0 : Scalars.keep(text, ValueSizes.ofText(text));
  }

  /** Returns what the word at an address stands for. */
  @AlwaysInline
  public final @Nullable Object load(long slot) {
    return decode(Ram.getLong(slot));
  }

  /** Returns what a word stands for. */
  @AlwaysInline
  public final @Nullable Object decode(long word) {
    if (Refs.isHandle(word)) {
      return StateThread.values().get(word);
    }
    int type = Refs.type(word);
    if (type > BuiltIn.CONSTANT && type < firstArray) {
      return decodeOwn(word);
    }
    return word == 0 ? null : decodeBuiltIn(word);
  }

  /** Returns the word that keeps something in state, after moving it there if need be. */
  @AlwaysInline
  public final long store(@Nullable Object value) {
    if (value == null) {
      return 0;
    } else if (value instanceof StateObject object) {
      return object.weft$ref;
    } else if (value instanceof MovableObject object && object.weft$ref != 0) {
      return object.weft$ref;
    }
    return storeOther(value);
  }

  private long storeOther(Object value) {
    long word = storeAlone(value);
    return word != 0 ? word : Mover.store(value, this);
  }

  /** Does the same if no parts have to come along, and else returns zero. */
  final long storeAlone(Object value) {
    if (value instanceof String text) {
      return storeText(text);
    }
    long word = wordOf(value, StateThread.values());
    long leaf = word == 0 ? ValueSizes.ofLeaf(value) : 0;
    return leaf == 0 ? word : Scalars.keep(value, leaf);
  }

  /** Returns the word that something has already, or zero. */
  @SuppressWarnings("IfChainToSwitch") // A pattern switch costs milliseconds to link.
  static long wordOf(Object value, ValueTable values) {
    if (value instanceof StateObject object) {
      return object.weft$ref;
    } else if (value instanceof MovableObject object) {
      return object.weft$ref;
    } else if (value instanceof LpObject<?> lp) {
      return lp.weft$ref;
    } else if (value instanceof Timer || value instanceof Double) {
      return 0;
    } else if (value instanceof Integer || value instanceof Long) {
      return Scalars.immediate(value);
    } else if (value instanceof KeptRecord record) {
      return values.handleOf(record);
    } else if (value instanceof Encodable own) {
      return own.weft$word();
    }
    return wordOfRarer(value, values);
  }

  private static long wordOfRarer(Object value, ValueTable values) {
    if (value instanceof ChunkView view) {
      return Refs.isReference(view.weft$chunk()) ? view.weft$chunk() : 0;
    } else if (value instanceof Storage.Backed collection) {
      return ((ChunkView) collection.storage()).weft$chunk();
    }
    long leaf = ValueSizes.ofLeaf(value);
    return leaf > 0 && leaf <= ValueSizes.LARGEST_SMALL_LEAF
        ? Scalars.immediate(value)
        : values.handleOf(value);
  }

  private @Nullable Object decodeBuiltIn(long word) {
    return switch (Refs.type(word)) {
      case BuiltIn.STATE_LIST -> StockStorage.viewStateList(word, this);
      case BuiltIn.STATE_DEQUE -> StockStorage.viewStateDeque(word, this);
      case BuiltIn.STATE_MAP -> StockStorage.viewStateMap(word, this);
      default ->
          Refs.type(word) < firstArray ? Scalars.decode(word) : new ArrayHandle(this, word, null);
    };
  }

  /** Returns the array classes in the order of their ids. */
  final List<Class<?>> arrayClasses() {
    return Stream.of(arrays).<Class<?>>map(ArrayType::javaClass).toList();
  }

  final ArrayType arrayType(int type) {
    return arrays[type - firstArray];
  }

  /** Returns the type of an array class; one that the model never names counts as its supertype. */
  final ArrayType arrayType(Class<?> arrayClass) {
    ArrayType known = arraysByClass.get(arrayClass);
    if (known != null) {
      return known;
    }
    Class<?> parent = arrayClass.getComponentType().getSuperclass();
    return arrayType(parent == null ? Object[].class : parent.arrayType());
  }
}
