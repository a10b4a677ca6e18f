package org.weftsim.weaver.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.Refusals;
import org.weftsim.engine.Storable;
import org.weftsim.engine.Storage;
import org.weftsim.memory.PayloadBuffer;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.model.Lp;
import org.weftsim.run.Timer;

/**
 * Turns any value into a word and back, where the declared type does not tell its kind. The weaver
 * generates a subclass for each model. Decoding neither allocates in a stock nor runs the model's
 * code, and the parts of a by-value chunk are its owner's or global. So once such a chunk has been
 * reached, addresses hold throughout its decoding.
 */
public abstract class Codec {
  private final int firstArray;
  private final ArrayType[] arrays;
  private final Map<Class<?>, ArrayType> arraysByClass = new HashMap<>();

  /** Replaced and never changed, so neither a race nor a stack overflow can break it. */
  private volatile Map<String, Object[]> libraryEnums = Map.of();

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

  /** Returns the LP, state object, enum constant or record for a word of the model's own types. */
  protected abstract Object decodeOwn(long word, long slot);

  /** Fills the JVM's static fields from the globals' root. */
  protected abstract void reloadStatics();

  /** Returns the value whose word lies at an address. */
  public final @Nullable Object load(long slot) {
    long word = Ram.getLong(slot);
    int type = Refs.type(word);
    if (type > BuiltIn.CONSTANT) {
      return type < firstArray ? decodeOwn(word, slot) : new ArrayHandle(this, word, null);
    }
    return word == 0 ? null : decodeBuiltIn(word, slot);
  }

  /** Returns the word that keeps a value in the running owner's state. */
  public final long store(@Nullable Object value) {
    return encode(value, null);
  }

  final long encode(@Nullable Object value, @Nullable PayloadBuffer payloads) {
    if (value == null) {
      return 0;
    } else if (value instanceof StateObject object) {
      return object.weft$ref;
    } else if (value instanceof LpObject<?> lp) {
      return lp.weft$ref;
    } else if (value instanceof Timer timer) {
      return Scalars.encodeTimer(timer, payloads);
    } else if (value instanceof String text) {
      return Texts.encode(text, payloads);
    } else if (value instanceof ArrayHandle array) {
      return ArrayHandle.store(array);
    }
    long box = Scalars.encodeBox(value, payloads);
    return box != 0 ? box : encodeComposite(value, payloads);
  }

  private long encodeComposite(Object value, @Nullable PayloadBuffer payloads) {
    if (value instanceof Encodable own) {
      return own.weft$encode(payloads);
    } else if (value instanceof Storage.Backed collection) {
      return StockStorage.wordOf(collection);
    } else if (value instanceof Bulk.Backed array) {
      return StoredBulk.encode(array, payloads);
    } else if (value instanceof StoredList || Storable.isImmutableList(value)) {
      return StoredList.encode((List<?>) value, payloads, this);
    } else if (value instanceof Enum<?> constant) {
      return Texts.encodeLibraryEnum(constant, payloads);
    } else if (value.getClass().isArray()) {
      return ArrayHandle.store(ArrayCasts.wrap(value, this));
    }
    throw Refusals.notState(ArrayCasts.classOf(value));
  }

  private @Nullable Object decodeBuiltIn(long word, long slot) {
    return switch (Refs.type(word)) {
      case BuiltIn.NARROW_STRING -> Texts.decodeNarrow(Places.find(word, slot));
      case BuiltIn.WIDE_STRING -> Texts.decodeWide(Places.find(word, slot));
      case BuiltIn.TIMER -> Scalars.decodeTimer(Places.find(word, slot));
      case BuiltIn.LIBRARY_ENUM -> Texts.decodeLibraryEnum(Places.find(word, slot), this);
      case BuiltIn.LIST -> StoredList.decode(word, Places.find(word, slot), this);
      case BuiltIn.BYTES, BuiltIn.INTS, BuiltIn.LONGS, BuiltIn.DOUBLES ->
          StoredBulk.decode(word, slot);
      case BuiltIn.STATE_LIST -> StockStorage.viewStateList(word, this);
      case BuiltIn.STATE_DEQUE -> StockStorage.viewStateDeque(word, this);
      case BuiltIn.STATE_MAP -> StockStorage.viewStateMap(word, this);
      default -> Scalars.decodeBox(word, slot);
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

  final Object[] constantsOf(String enumClass) {
    Object[] constants = libraryEnums.get(enumClass);
    if (constants == null) {
      try {
        constants = Class.forName(enumClass, true, getClass().getClassLoader()).getEnumConstants();
      } catch (ClassNotFoundException e) {
        throw new LinkageError("a constant of " + enumClass + " was stored", e);
      }
      Map<String, Object[]> more = new HashMap<>(libraryEnums);
      more.put(enumClass, constants);
      libraryEnums = more;
    }
    return constants;
  }
}
