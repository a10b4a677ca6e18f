package org.weftsim.weaver.state;

import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.weftsim.weaver.classes.ModelClasses;

/** Tells which code surely neither allocates in a stock nor changes a reference in state. */
final class StockStability {
  /** How deep to follow calls of the model's own static methods. */
  private static final int DEPTH = 2;

  private static final Set<String> STABLE_LIBRARIES =
      Set.of(
          "java/lang/Math",
          "java/lang/StrictMath",
          "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Float",
          "java/lang/Double",
          "java/util/Arrays",
          "org/weftsim/engine/SimulationThread",
          "org/weftsim/weaver/calls/Fuel",
          "org/weftsim/model/ImmutableByteArray",
          "org/weftsim/model/ImmutableIntArray",
          "org/weftsim/model/ImmutableLongArray",
          "org/weftsim/model/ImmutableDoubleArray");

  private StockStability() {}

  static boolean holdsIn(List<CodeElement> code, ModelClasses classes) {
    return holdsIn(code, classes, DEPTH);
  }

  private static boolean holdsIn(List<CodeElement> code, ModelClasses classes, int depth) {
    for (CodeElement element : code) {
      if (element instanceof Instruction instruction && !isStable(instruction, classes, depth)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isStable(Instruction instruction, ModelClasses classes, int depth) {
    return switch (instruction.opcode()) {
      case AASTORE, INVOKEDYNAMIC, INVOKESPECIAL, INVOKEINTERFACE -> false;
      case PUTFIELD, PUTSTATIC -> ((FieldInstruction) instruction).typeSymbol().isPrimitive();
      case INVOKESTATIC, INVOKEVIRTUAL -> isStable((InvokeInstruction) instruction, classes, depth);
      default -> true;
    };
  }

  private static boolean isStable(InvokeInstruction call, ModelClasses classes, int depth) {
    String owner = call.owner().asInternalName();
    if (!classes.contains(owner)) {
      return STABLE_LIBRARIES.contains(owner) && passesOnlyNumbers(call);
    }
    Optional<MethodModel> callee =
        classes.declared(owner, call.name().stringValue(), call.type().stringValue());
    return depth > 0
        && call.opcode() == Opcode.INVOKESTATIC
        && callee.isPresent()
        && callee.get().code().isPresent()
        && holdsIn(callee.get().code().get().elementList(), classes, depth - 1);
  }

  /** Given any object, a library could call back into the model. */
  private static boolean passesOnlyNumbers(InvokeInstruction call) {
    for (ClassDesc parameter : call.typeSymbol().parameterList()) {
      if (!(parameter.isArray() ? parameter.componentType() : parameter).isPrimitive()) {
        return false;
      }
    }
    return true;
  }
}
