package org.weftsim.plain;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Contents;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.Form;
import org.weftsim.engine.Form.Sort;
import org.weftsim.engine.HeapBulk;
import org.weftsim.engine.HeapStorage;
import org.weftsim.engine.Storable;
import org.weftsim.engine.Storage;
import org.weftsim.model.ImmutableByteArray;
import org.weftsim.model.ImmutableDoubleArray;
import org.weftsim.model.ImmutableIntArray;
import org.weftsim.model.ImmutableLongArray;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.model.StateDeque;
import org.weftsim.model.StateList;
import org.weftsim.model.StateMap;
import org.weftsim.save.Bodies;
import org.weftsim.save.Image;
import org.weftsim.save.JavaField;
import org.weftsim.save.SavedType;
import org.weftsim.save.Words;

/** Makes the objects of a save on the heap. No constructor or method of the model's runs. */
final class ObjectReader {
  private static final JavaField LP_ID = JavaField.of(Lp.class, "id");

  private final Image image;
  private final ClassLoader loader;
  private final Contents contents = Contents.get();
  private final IdentityHashMap<SavedType, List<@Nullable JavaField>> fields =
      new IdentityHashMap<>();
  private final @Nullable Object[] objects;

  ObjectReader(Image image, ClassLoader loader) {
    this.image = image;
    this.loader = loader;
    this.objects = new Object[image.size()];
  }

  /** Makes every object, sets the statics, and returns the model object. */
  Model readState() {
    int statics = image.root(Words.GLOBALS);
    SavedType staticsType = image.type(image.name(statics));
    keepConstants(staticsType, image.body(statics));
    // Storing a record in a collection looks into it, so whatever has fields is filled first.
    for (boolean withFields : new boolean[] {true, false}) {
      for (int value = 0; value < objects.length; value++) {
        SavedType type = image.type(image.name(value));
        if (type.sort().hasFields() == withFields) {
          fill(value == statics ? this : object(value), type, image.body(value));
        }
      }
    }
    long model = image.body(statics) + staticsType.savedOffset(Form.MODEL_FIELD);
    return (Model) Objects.requireNonNull(read(model));
  }

  Lp<?> lp(int id) {
    Lp<?> lp = (Lp<?>) object(image.root(id));
    LP_ID.setInt(lp, id);
    return lp;
  }

  /** Returns the value whose word lies at a place. */
  @Nullable Object read(long slot) {
    long word = image.getLong(slot);
    if (word == 0 || Words.isName(word)) {
      return word == 0 ? null : object(image.find(word));
    }
    SavedType type = image.type(word);
    if (type.isImmediate()) {
      return immediate(type, word);
    }
    Object part = make(type, Words.inline(word, slot));
    fill(part, type, Words.inline(word, slot));
    return part;
  }

  /**
   * Code that the JIT compiled during the static initializers may have a final static built in, so
   * what such a field refers to is refilled and not replaced.
   */
  private void keepConstants(SavedType statics, long body) {
    for (int i = 0; i < statics.members().size(); i++) {
      SavedType.Member member = statics.members().get(i);
      JavaField field = fieldsOf(statics).get(i);
      long word = member.field().holdsWord() ? image.getLong(body + member.savedOffset()) : 0;
      Object now = field != null && field.isFinal() && Words.isName(word) ? field.get(null) : null;
      if (now != null && !image.type(word).isByValue()) {
        int value = image.find(word);
        Class<?> type = image.type(word).javaClass();
        if (now.getClass() == type
            && (!type.isArray() || Array.getLength(now) == image.getInt(image.body(value)))) {
          objects[value] = now;
        }
      }
    }
  }

  private Object object(int value) {
    Object object = objects[value];
    if (object == null) {
      object = make(image.type(image.name(value)), image.body(value));
      objects[value] = object;
    }
    return object;
  }

  /** Returns a value whole if it cannot be filled afterwards, and else empty. */
  private Object make(SavedType type, long body) {
    return switch (type.sort()) {
      case BOX -> box(type, body + type.members().getFirst().savedOffset());
      case LATIN1_TEXT -> image.latin1(body);
      case UTF16_TEXT -> new String((char[]) primitives(char.class, body));
      case LIBRARY_ENUM -> image.libraryConstant(body);
      case IMMUTABLE_ARRAY -> immutableArray(type, body);
      case IMMUTABLE_LIST -> immutableList(body);
      case ARRAY -> emptyArray(type, body);
      case LIST -> new StateList<>((Flyweight) null, new HeapStorage());
      case DEQUE -> new StateDeque<>((Flyweight) null, new HeapStorage());
      case MAP -> new StateMap<>((Flyweight) null, new HeapStorage());
      default -> JavaField.blank(type.javaClass());
    };
  }

  private void fill(Object object, SavedType type, long body) {
    if (type.sort().hasFields()) {
      fillFields(object, type, body);
    } else if (object instanceof Storage.Backed collection) {
      fillCollection(collection.storage(), type.sort(), body);
    } else if (object instanceof Object[] array) {
      Arrays.setAll(array, i -> read(Bodies.slot(body, i)));
    } else if (type.sort() == Sort.ARRAY) {
      copyElements(body, object);
    }
  }

  private void fillFields(Object object, SavedType type, long body) {
    List<@Nullable JavaField> targets = fieldsOf(type);
    for (int i = 0; i < targets.size(); i++) {
      SavedType.Member member = type.members().get(i);
      JavaField field = targets.get(i);
      if (field != null && member.field().holdsWord()) {
        field.set(object, read(body + member.savedOffset()));
      } else if (field != null) {
        field.copyFrom(object, image, body + member.savedOffset());
      }
    }
  }

  private void fillCollection(Storage storage, Sort sort, long body) {
    int length = image.getInt(body);
    contents.prepare(
        sort,
        storage,
        length,
        image.getInt(body + Bodies.DETAIL),
        entry -> image.getInt(Bodies.hash(body, length, entry)));
    for (int i = 0, words = sort == Sort.MAP ? 2 * length : length; i < words; i++) {
      storage.set(i, read(Bodies.slot(body, i)));
    }
  }

  private List<@Nullable JavaField> fieldsOf(SavedType type) {
    return fields.computeIfAbsent(
        type,
        _ -> {
          List<@Nullable JavaField> all = new ArrayList<>();
          for (SavedType.Member member : type.members()) {
            all.add(ObjectTypes.fieldOf(type.sort(), member.field(), loader));
          }
          return all;
        });
  }

  /** The array is in state from now on, so it must refuse what state may not hold. */
  private Object emptyArray(SavedType type, long body) {
    Object array = Array.newInstance(type.javaClass().getComponentType(), image.getInt(body));
    Storable.check(array);
    return array;
  }

  private Object immutableArray(SavedType type, long body) {
    return switch (type.element()) {
      case 'B' -> new ImmutableByteArray(null, new HeapBulk(primitives(byte.class, body)));
      case 'I' -> new ImmutableIntArray(null, new HeapBulk(primitives(int.class, body)));
      case 'J' -> new ImmutableLongArray(null, new HeapBulk(primitives(long.class, body)));
      default -> new ImmutableDoubleArray(null, new HeapBulk(primitives(double.class, body)));
    };
  }

  private List<?> immutableList(long body) {
    Object[] elements = new Object[image.getInt(body)];
    Arrays.setAll(elements, i -> read(Bodies.slot(body, i)));
    return image.getInt(body + Bodies.DETAIL) == Bodies.REJECTS_NULL
        ? List.of(elements)
        : Arrays.stream(elements).toList();
  }

  private Object primitives(Class<?> element, long body) {
    Object array = Array.newInstance(element, image.getInt(body));
    copyElements(body, array);
    return array;
  }

  private void copyElements(long body, Object array) {
    if (array instanceof boolean[] flags) {
      MemorySegment bytes = image.slice(body + Bodies.ELEMENTS, flags.length);
      for (int i = 0; i < flags.length; i++) {
        flags[i] = bytes.get(ValueLayout.JAVA_BYTE, i) != 0;
      }
    } else {
      MemorySegment elements = Primitives.segment(array);
      elements.copyFrom(image.slice(body + Bodies.ELEMENTS, elements.byteSize()));
    }
  }

  private Object box(SavedType type, long place) {
    return switch (type.members().getFirst().field().descriptor()) {
      case "I" -> Integer.valueOf(image.getInt(place));
      case "J" -> Long.valueOf(image.getLong(place));
      case "F" -> Float.valueOf(Float.intBitsToFloat(image.getInt(place)));
      default -> Double.valueOf(Double.longBitsToDouble(image.getLong(place)));
    };
  }

  private static Object immediate(SavedType type, long word) {
    int value = Words.value(word);
    return switch (type.sort()) {
      case ENUM -> type.javaClass().getEnumConstants()[type.ordinal(word)];
      case RECORD -> JavaField.blank(type.javaClass());
      default ->
          switch (type.javaClass().getSimpleName()) {
            case "Boolean" -> Boolean.valueOf(value != 0);
            case "Byte" -> Byte.valueOf((byte) value);
            case "Short" -> Short.valueOf((short) value);
            case "Character" -> Character.valueOf((char) value);
            case "Integer" -> Integer.valueOf(value);
            default -> Long.valueOf(value);
          };
    };
  }
}
