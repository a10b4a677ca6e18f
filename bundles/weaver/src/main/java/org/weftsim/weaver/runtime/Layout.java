package org.weftsim.weaver.runtime;

import java.util.List;
import java.util.function.LongConsumer;

/** How the values of one type lie in memory: as a fixed set of fields, or as a sequence. */
public final class Layout {
  /** A field that the modeller declared; its kind is the first letter of its descriptor. */
  public record Member(String name, char kind, int offset) {}

  private static final int NOT_A_SEQUENCE = -1;

  private final String name;
  private final int bytes;
  private final int[] words;
  private final int shift;
  private final boolean holdsWords;
  private final List<Member> members;

  private Layout(
      String name, int bytes, int[] words, int shift, boolean holdsWords, List<Member> members) {
    this.name = name;
    this.bytes = bytes;
    this.words = words;
    this.shift = shift;
    this.holdsWords = holdsWords;
    this.members = members;
  }

  /** Returns the layout of a type whose values fit in their word. */
  public static Layout immediate(String name) {
    return fields(name, 0);
  }

  /** Returns a layout of fixed size, given the offsets of its words. */
  public static Layout fields(String name, int bytes, int... words) {
    return new Layout(name, bytes, words.clone(), NOT_A_SEQUENCE, words.length > 0, List.of());
  }

  /** Returns the layout of a sequence with the elements of an array type. */
  public static Layout sequence(String name, String arrayDescriptor) {
    return new Layout(
        name,
        0,
        new int[0],
        elementShift(arrayDescriptor),
        arrayDescriptor.length() > 2,
        List.of());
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

  /** Returns this layout with the fields to show to a user. */
  public Layout showing(List<Member> shown) {
    return new Layout(name, bytes, words, shift, holdsWords, List.copyOf(shown));
  }

  List<Member> members() {
    return members;
  }

  String name() {
    return name;
  }

  boolean isSequence() {
    return shift != NOT_A_SEQUENCE;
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
