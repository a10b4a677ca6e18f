package org.weftsim.weaver.state;

import java.lang.classfile.FieldModel;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.List;
import org.weftsim.weaver.runtime.Layout;

/** A set of fields laid out one after another, each aligned to its size. */
final class Struct {
  private final List<Slot> slots = new ArrayList<>();
  private final List<Integer> words = new ArrayList<>();
  private int bytes;

  /** Returns a struct that starts as this one, for a subclass. */
  Struct extend() {
    Struct longer = new Struct();
    longer.words.addAll(words);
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
    return List.copyOf(slots.subList(first, slots.size()));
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
    return Layout.fields(name, bytes, offsets);
  }

  private int place(int size) {
    int offset = (bytes + size - 1) & -size;
    bytes = offset + size;
    return offset;
  }
}
