package org.weftsim.engine;

import java.util.List;

/**
 * Describes one type of what state holds, in terms that both engines and every release share.
 *
 * @param name the binary name of the Java class, as in {@code a.B$C} or {@code [I}
 * @param bytes the size of a value that has fields
 * @param fields in any order; for an enum, its constants in the order of their ordinals
 */
public record Form(Sort sort, String name, int bytes, List<Field> fields) {
  /** Stands for a number that no type has. */
  public static final Form UNUSED = of(Sort.UNUSED, "");

  /** The name of the field of the statics that holds the model object. */
  public static final String MODEL_FIELD = "model";

  /** How a value is written. Saved runs hold these names, so none may change. */
  public enum Sort {
    UNUSED,
    SMALL,
    ENUM,
    BOX,
    TIMER,
    RECORD,
    OBJECT,
    LP,
    STATICS,
    ARRAY,
    IMMUTABLE_ARRAY,
    LATIN1_TEXT,
    UTF16_TEXT,
    LIBRARY_ENUM,
    IMMUTABLE_LIST,
    LIST,
    DEQUE,
    MAP,
    LIBRARY_VALUE;

    /** Returns whether a value has fields, as opposed to elements or no body at all. */
    public boolean hasFields() {
      return switch (this) {
        case BOX, TIMER, RECORD, OBJECT, LP, STATICS -> true;
        default -> false;
      };
    }

    /** Returns whether values have no identity, so that a copy is as good as the value. */
    public boolean isByValue() {
      return switch (this) {
        case OBJECT, LP, STATICS, ARRAY, LIST, DEQUE, MAP -> false;
        default -> true;
      };
    }

    /** Returns whether a value is one of the three collections. */
    public boolean isCollection() {
      return this == LIST || this == DEQUE || this == MAP;
    }
  }

  /**
   * A field and its place in a value.
   *
   * @param name the declaring class's binary name, a dot, and the field's own
   * @param descriptor its declared type, as class files write it
   */
  public record Field(String name, String descriptor, int offset) {
    /** Returns whether it holds a word, as opposed to a primitive. */
    public boolean holdsWord() {
      return descriptor.length() > 1;
    }

    /** Returns its size. */
    public int bytes() {
      return bytesOf(descriptor.charAt(0));
    }
  }

  /** Returns the form of a type with no fields. */
  public static Form of(Sort sort, String name) {
    return new Form(sort, name, 0, List.of());
  }

  /** Returns the size of a field or element, given the first letter of its descriptor. */
  public static int bytesOf(char kind) {
    return switch (kind) {
      case 'Z', 'B' -> Byte.BYTES;
      case 'C', 'S' -> Short.BYTES;
      case 'I', 'F' -> Integer.BYTES;
      default -> Long.BYTES;
    };
  }

  /** Returns whether a value fits in its word. */
  public boolean isImmediate() {
    return sort == Sort.SMALL || sort == Sort.ENUM || (sort == Sort.RECORD && fields.isEmpty());
  }
}
