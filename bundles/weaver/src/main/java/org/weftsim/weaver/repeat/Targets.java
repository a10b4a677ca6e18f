package org.weftsim.weaver.repeat;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/** The classes that woven code calls. */
final class Targets {
  static final ClassDesc THREAD = ClassDesc.of("org.weftsim.engine.SimulationThread");
  static final ClassDesc IDENTITY = ClassDesc.of("org.weftsim.engine.Identity");
  static final ClassDesc MOVABLE = ClassDesc.of("org.weftsim.engine.Movable");
  static final ClassDesc STORABLE = ClassDesc.of("org.weftsim.engine.Storable");
  static final ClassDesc ENUM_HASHES = calls("EnumHashes");
  static final ClassDesc FUEL = calls("Fuel");
  static final ClassDesc HASHING = calls("Hashing");
  static final ClassDesc ORDERED = calls("Ordered");
  static final ClassDesc OUTPUT = calls("Output");
  static final ClassDesc STORES = calls("Stores");

  static final String OBJECT = "Ljava/lang/Object;";
  static final String STRING = "Ljava/lang/String;";
  static final String TAKES_OBJECT = "(" + OBJECT + ")V";

  private Targets() {}

  static void call(CodeBuilder code, ClassDesc owner, String name, String descriptor) {
    code.invokestatic(owner, name, MethodTypeDesc.ofDescriptor(descriptor));
  }

  /** Moves a call's arguments from the stack to fresh locals, and returns their slots. */
  static int[] spill(CodeBuilder code, MethodTypeDesc type) {
    int[] slots = new int[type.parameterCount()];
    for (int i = slots.length - 1; i >= 0; i--) {
      TypeKind kind = TypeKind.from(type.parameterType(i)).asLoadable();
      slots[i] = code.allocateLocal(kind);
      code.storeLocal(kind, slots[i]);
    }
    return slots;
  }

  /** Puts back what {@link #spill} took. */
  static void reload(CodeBuilder code, MethodTypeDesc type, int[] slots) {
    for (int i = 0; i < slots.length; i++) {
      code.loadLocal(TypeKind.from(type.parameterType(i)).asLoadable(), slots[i]);
    }
  }

  private static ClassDesc calls(String name) {
    return ClassDesc.of("org.weftsim.weaver.calls", name);
  }
}
