package org.weftsim.save;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Container;
import org.weftsim.engine.HeapBulk;
import org.weftsim.model.ImmutableByteArray;
import org.weftsim.model.ImmutableDoubleArray;
import org.weftsim.model.ImmutableIntArray;
import org.weftsim.model.ImmutableLongArray;

/** Makes objects on the Java heap from the bodies of values. It runs none of the model's code. */
public final class BodyReader {
  /** Returns what the word at a place stands for. */
  public interface Parts {
    @Nullable Object at(long slot);
  }

  private final ClassLoader loader;
  private final IdentityHashMap<SavedType, List<@Nullable JavaField>> fields =
      new IdentityHashMap<>();

  /** Creates one for the classes of a program. */
  public BodyReader(ClassLoader loader) {
    this.loader = loader;
  }

  /** Returns the immutable value whose body lies at a place. */
  public Object make(SavedBytes in, SavedType type, long body, Parts parts) {
    return switch (type.sort()) {
      case BOX -> box(in, type, body + type.members().getFirst().savedOffset());
      case LATIN1_TEXT -> in.latin1(body);
      case UTF16_TEXT -> in.utf16(body);
      case LIBRARY_ENUM -> in.libraryConstant(body);
      case LIBRARY_VALUE -> in.libraryValue(body);
      case IMMUTABLE_ARRAY -> immutableArray(in, type, body);
      case IMMUTABLE_LIST -> container(in, body, parts);
      default -> {
        Object value = JavaField.blank(type.javaClass());
        fill(value, in, type, body, parts);
        yield value;
      }
    };
  }

  /** Sets an object's fields, or the statics, from the body at a place. */
  public void fill(@Nullable Object object, SavedBytes in, SavedType type, long body, Parts parts) {
    List<@Nullable JavaField> targets = fieldsOf(type);
    for (int i = 0; i < targets.size(); i++) {
      SavedType.Member member = type.members().get(i);
      JavaField field = targets.get(i);
      if (field != null && member.field().holdsWord()) {
        field.set(object, parts.at(body + member.savedOffset()));
      } else if (field != null) {
        field.copyFrom(object, in, body + member.savedOffset());
      }
    }
  }

  /** Returns the JVM's field for each member of a type that has one. */
  public List<@Nullable JavaField> fieldsOf(SavedType type) {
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

  /** Returns the value that fits in a word. */
  static Object immediate(SavedType type, long word) {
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

  private static Object container(SavedBytes in, long body, Parts parts) {
    Container kind = in.container(body);
    @Nullable Object[] elements = new Object[in.getInt(body)];
    Arrays.setAll(elements, i -> parts.at(Bodies.slot(body, i)));
    try {
      return kind.make(elements);
    } catch (RuntimeException e) {
      throw new Damage("a container has the wrong parts");
    }
  }

  private static Object immutableArray(SavedBytes in, SavedType type, long body) {
    return switch (type.element()) {
      case 'B' -> new ImmutableByteArray(null, new HeapBulk(in.primitives(byte.class, body)));
      case 'I' -> new ImmutableIntArray(null, new HeapBulk(in.primitives(int.class, body)));
      case 'J' -> new ImmutableLongArray(null, new HeapBulk(in.primitives(long.class, body)));
      default -> new ImmutableDoubleArray(null, new HeapBulk(in.primitives(double.class, body)));
    };
  }

  private static Object box(SavedBytes in, SavedType type, long place) {
    return switch (type.members().getFirst().field().descriptor()) {
      case "I" -> Integer.valueOf(in.getInt(place));
      case "J" -> Long.valueOf(in.getLong(place));
      case "F" -> Float.valueOf(Float.intBitsToFloat(in.getInt(place)));
      default -> Double.valueOf(Double.longBitsToDouble(in.getLong(place)));
    };
  }
}
