package org.weftsim.save;

import java.util.List;
import org.weftsim.engine.Form;

/**
 * One of a save's types, matched with the type that the resumed program has for it.
 *
 * @param number the program's own number for it, or for its nearest supertype if it is an array;
 *     zero if the program lists no arrays
 * @param bytes the padded size in the save of a value that has fields
 * @param element the first letter of the descriptor of its elements, if it has any
 * @param members its fields, or an enum's constants by their saved ordinals
 */
public record SavedType(
    Form.Sort sort, Class<?> javaClass, int number, int bytes, char element, List<Member> members) {

  /**
   * A field, or an enum constant with its ordinal in the program as the offset.
   *
   * @param field as the program has it
   * @param savedOffset where the save has it
   */
  public record Member(Form.Field field, int savedOffset, Class<?> declared) {}

  /** Returns whether a value fits in its word. */
  public boolean isImmediate() {
    return sort == Form.Sort.SMALL
        || sort == Form.Sort.ENUM
        || (sort == Form.Sort.RECORD && members.isEmpty());
  }

  /** Returns whether values have no identity, so that an event holds them inline. */
  public boolean isByValue() {
    return sort.isByValue();
  }

  /** Returns whether the only value of an owner, which holds its fields, has this type. */
  public boolean isRoot() {
    return sort == Form.Sort.LP || sort == Form.Sort.STATICS;
  }

  /** Returns the ordinal that the program has for the constant in a word. */
  public int ordinal(long word) {
    return members.get(Words.value(word)).field().offset();
  }

  /** Returns where the save has the field of a name, which the type must have. */
  public int savedOffset(String name) {
    for (Member member : members) {
      if (member.field().name().equals(name)) {
        return member.savedOffset();
      }
    }
    throw new IllegalArgumentException(name);
  }
}
