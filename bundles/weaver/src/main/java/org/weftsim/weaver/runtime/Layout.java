package org.weftsim.weaver.runtime;

import java.util.function.LongConsumer;

/** How the values of one type lie in memory: as a fixed set of fields, or as a sequence. */
public final class Layout {
  private static final int NOT_A_SEQUENCE = -1;

  private final String name;
  private final int bytes;
  private final int[] words;
  private final int shift;
  private final boolean holdsWords;

  private Layout(String name, int bytes, int[] words, int shift, boolean holdsWords) {
    this.name = name;
    this.bytes = bytes;
    this.words = words;
    this.shift = shift;
    this.holdsWords = holdsWords;
  }

  /** Returns the layout of a type whose values fit in their word. */
  public static Layout immediate(String name) {
    return fields(name, 0);
  }

  /** Returns a layout of fixed size, given the offsets of its words. */
  public static Layout fields(String name, int bytes, int... words) {
    return new Layout(name, bytes, words.clone(), NOT_A_SEQUENCE, words.length > 0);
  }

  /** Returns the layout of a sequence with the elements of an array type. */
  public static Layout sequence(String name, String arrayDescriptor) {
    return new Layout(
        name, 0, new int[0], elementShift(arrayDescriptor), arrayDescriptor.length() > 2);
  }

  /** Returns the log2 of the size of an array type's elements. */
  public static int elementShift(String arrayDescriptor) {
    return switch (arrayDescriptor.charAt(1)) {
      case 'Z', 'B' -> 0;
      case 'C', 'S' -> 1;
      case 'I', 'F' -> 2;
      default -> Sequences.WORD_SHIFT;
    };
  }

  String name() {
    return name;
  }

  boolean holdsWords() {
    return holdsWords;
  }

  /** Returns the size of a layout that is not a sequence. */
  int bytes() {
    return bytes;
  }

  long size(long address) {
    return shift == NOT_A_SEQUENCE ? bytes : Sequences.bytes(Sequences.length(address), shift);
  }

  void forEachSlot(long address, LongConsumer action) {
    for (int offset : words) {
      action.accept(address + offset);
    }
    if (shift != NOT_A_SEQUENCE && holdsWords) {
      for (int i = 0, length = Sequences.length(address); i < length; i++) {
        action.accept(address + Sequences.offset(i, shift));
      }
    }
  }
}
