package org.weftsim.weaver.process;

import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The fields of one method's frame. An argument that never changes and is always kept has a * field
 * that is set once. The other fields are shared: each point uses as many of each type as it needs.
 */
final class FrameLayout {
  record Field(String name, ClassDesc type) {}

  private final ClassDesc frame;
  private final Map<Integer, Field> fixed = new LinkedHashMap<>();
  private final Map<ClassDesc, List<Field>> shared = new LinkedHashMap<>();
  private int count;

  /**
   * Lays a frame out.
   *
   * @param arguments the method's, after its receiver if it has one
   * @param needsReceiver whether the method goes on as an instance method
   */
  FrameLayout(
      ClassDesc frame, MethodWaits waits, List<ClassDesc> arguments, boolean needsReceiver) {
    this.frame = frame;
    int slot = 0;
    for (ClassDesc type : arguments) {
      if ((slot == 0 && needsReceiver) || (!waits.assigns(slot) && isAlwaysKept(waits, slot))) {
        fixed.put(slot, new Field("argument" + slot, type));
      }
      slot += TypeKind.from(type).slotSize();
    }
    waits.points().forEach(this::placesAt);
  }

  ClassDesc frame() {
    return frame;
  }

  /** Returns the fields that are set once, by the slots of their arguments. */
  Map<Integer, Field> fixed() {
    return fixed;
  }

  /** Returns the type of the constructor, which takes those. */
  MethodTypeDesc constructor() {
    return MethodTypeDesc.of(CD_void, fixed.values().stream().map(Field::type).toList());
  }

  List<Field> shared() {
    return shared.values().stream().flatMap(List::stream).toList();
  }

  List<Field> all() {
    return Stream.concat(fixed.values().stream(), shared().stream()).toList();
  }

  /** Returns the shared field of each value that has one at a point. */
  IdentityHashMap<WaitPoint.Value, Field> placesAt(WaitPoint point) {
    IdentityHashMap<WaitPoint.Value, Field> places = new IdentityHashMap<>();
    Map<ClassDesc, Integer> used = new HashMap<>();
    for (WaitPoint.Value value : point.kept()) {
      if (!fixed.containsKey(value.slot())) {
        List<Field> alike = shared.computeIfAbsent(value.type(), _ -> new ArrayList<>());
        int index = used.merge(value.type(), 1, Integer::sum) - 1;
        if (index == alike.size()) {
          alike.add(new Field("value" + count++, value.type()));
        }
        places.put(value, alike.get(index));
      }
    }
    return places;
  }

  private static boolean isAlwaysKept(MethodWaits waits, int slot) {
    return waits.points().stream()
        .allMatch(point -> point.kept().stream().anyMatch(value -> value.slot() == slot));
  }
}
