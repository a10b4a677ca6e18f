package org.weftsim.weaver.code;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.Optional;

/** Moves between primitives and their boxes. Other types pass unchanged. */
public final class Boxes {
  private Boxes() {}

  public static ClassDesc of(ClassDesc type) {
    return switch (TypeKind.from(type)) {
      case BOOLEAN -> ConstantDescs.CD_Boolean;
      case BYTE -> ConstantDescs.CD_Byte;
      case CHAR -> ConstantDescs.CD_Character;
      case SHORT -> ConstantDescs.CD_Short;
      case INT -> ConstantDescs.CD_Integer;
      case LONG -> ConstantDescs.CD_Long;
      case FLOAT -> ConstantDescs.CD_Float;
      case DOUBLE -> ConstantDescs.CD_Double;
      case REFERENCE, VOID -> type;
    };
  }

  /** Returns the primitive type that a class is the box of. */
  public static Optional<ClassDesc> primitiveOf(ClassDesc box) {
    return "ZBCSIJFD"
        .chars()
        .mapToObj(kind -> ClassDesc.ofDescriptor(Character.toString(kind)))
        .filter(primitive -> of(primitive).equals(box))
        .findAny();
  }

  public static void box(CodeBuilder code, ClassDesc type) {
    if (type.isPrimitive()) {
      code.invokestatic(of(type), "valueOf", MethodTypeDesc.of(of(type), type));
    }
  }

  public static void unbox(CodeBuilder code, ClassDesc type) {
    code.checkcast(of(type));
    if (type.isPrimitive()) {
      code.invokevirtual(of(type), type.displayName() + "Value", MethodTypeDesc.of(type));
    }
  }
}
