package org.weftsim.weaver.repeat;

import java.lang.classfile.AccessFlags;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.reflect.AccessFlag;
import java.util.Optional;
import java.util.Set;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;

/**
 * Finds the methods that plainly cannot recur, as most comparators and predicates cannot. They need
 * not count their depth, even though a library calls them.
 */
final class Leaves {
  /** How many levels of calls are looked into. */
  private static final int REACH = 2;

  /** No method of these calls back into a model, unless it is given an object of the model's. */
  private static final Set<String> CLOSED =
      Set.of(
          "java/lang/Boolean",
          "java/lang/Byte",
          "java/lang/Character",
          "java/lang/Short",
          "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Float",
          "java/lang/Double",
          "java/lang/Math",
          "java/lang/StrictMath",
          "java/lang/String");

  private Leaves() {}

  static boolean include(ModelClasses classes, MethodModel method) {
    return include(classes, method, REACH);
  }

  private static boolean include(ModelClasses classes, MethodModel method, int reach) {
    for (CodeElement element : Methods.code(method)) {
      if (element instanceof InvokeDynamicInstruction
          || (element instanceof InvokeInstruction call && !ends(classes, call, reach))) {
        return false;
      }
    }
    return true;
  }

  private static boolean ends(ModelClasses classes, InvokeInstruction call, int reach) {
    String owner = call.owner().asInternalName();
    String descriptor = call.type().stringValue();
    if (!classes.contains(owner)) {
      return CLOSED.contains(owner)
          && call.typeSymbol().parameterList().stream()
              .allMatch(type -> type.isPrimitive() || ModelClasses.nameOf(type).equals(owner));
    }
    Optional<MethodModel> callee = classes.declared(owner, call.name().stringValue(), descriptor);
    return reach > 0
        && callee.isPresent()
        && (isBound(call) || isFinal(callee.get().flags()) || isFinal(classes.get(owner).flags()))
        && include(classes, callee.get(), reach - 1);
  }

  private static boolean isBound(InvokeInstruction call) {
    return call.opcode() == Opcode.INVOKESTATIC || call.opcode() == Opcode.INVOKESPECIAL;
  }

  private static boolean isFinal(AccessFlags flags) {
    return flags.has(AccessFlag.FINAL) || flags.has(AccessFlag.PRIVATE);
  }
}
