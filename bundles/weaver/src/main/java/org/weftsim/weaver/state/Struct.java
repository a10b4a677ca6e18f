package org.weftsim.weaver.state;

import java.lang.classfile.FieldModel;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import org.weftsim.weaver.runtime.Layout;

/** A set of fields laid out one after another, each aligned to its size. */
final class Struct {
  private final List<Slot> slots = new ArrayList<>();
  private final List<Integer> words = new ArrayList<>();
  private final List<Layout.Member> shown = new ArrayList<>();
  private int bytes;

  /** Returns a struct that starts as this one, for a subclass. */
  Struct extend() {
    Struct longer = new Struct();
    longer.words.addAll(words);
    longer.shown.addAll(shown);
    longer.bytes = bytes;
    return longer;
  }

  /** Adds a word that no field stands for. */
  void addWord() {
    words.add(place(Long.BYTES));
  }

  /** Adds a class's fields, the widest first so that little is lost to padding. */
  List<Slot> add(ClassDesc owner, List<FieldModel> fields) {
    int first = slots.size();
    for (int size = Long.BYTES; size > 0; size /= 2) {
      for (FieldModel field : fields) {
        ClassDesc type = field.fieldTypeSymbol();
        if (Slot.bytesOf(type) == size) {
          int offset = place(size);
          slots.add(new Slot(owner, field.fieldName().stringValue(), type, offset));
          if (!type.isPrimitive()) {
            words.add(offset);
          }
        }
      }
    }
    List<Slot> added = List.copyOf(slots.subList(first, slots.size()));
    for (FieldModel field : fields) {
      for (Slot slot : added) {
        if (field.fieldName().equalsString(slot.name())
            && !field.flags().has(AccessFlag.SYNTHETIC)) {
          show(slot);
        }
      }
    }
    return added;
  }

  /** Returns the fields that were added to this struct, without those that it extends. */
  List<Slot> slots() {
    return slots;
  }

  int bytes() {
    return bytes;
  }

  Layout layout(String name) {
    int[] offsets = new int[words.size()];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = words.get(i);
    }
    return Layout.fields(name, bytes, offsets).showing(shown);
  }

  /** A field that this one hides gets the name by which the subclass would reach it. */
  private void show(Slot slot) {
    for (int i = 0; i < shown.size(); i++) {
      Layout.Member member = shown.get(i);
      if (member.name().equals(slot.name()) || member.name().endsWith("." + slot.name())) {
        shown.set(i, new Layout.Member("super." + member.name(), member.kind(), member.offset()));
      }
    }
    shown.add(
        new Layout.Member(slot.name(), slot.type().descriptorString().charAt(0), slot.offset()));
  }

  private int place(int size) {
    int offset = (bytes + size - 1) & -size;
    bytes = offset + size;
    return offset;
  }
}
