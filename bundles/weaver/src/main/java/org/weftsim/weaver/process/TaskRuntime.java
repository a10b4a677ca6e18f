package org.weftsim.weaver.process;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import org.weftsim.engine.Suspension;
import org.weftsim.weaver.LinkedClasses;

/** The classes that split code calls. */
final class TaskRuntime {
  static final ClassDesc PLACE = ClassDesc.ofInternalName(LinkedClasses.PLACE);

  static final ClassDesc WAITS = linked("Waits");
  static final ClassDesc FRAME = linked("Frame");
  static final ClassDesc PORTABLE = linked("Portable");
  static final ClassDesc PACKED = linked("Packed");
  static final ClassDesc LUGGAGE = linked("Luggage");
  static final ClassDesc DRAWS = linked("Draws");
  static final ClassDesc KEPT_ITERATOR = linked("KeptIterator");
  static final ClassDesc SUSPENSION = ClassDesc.of("org.weftsim.engine.Suspension");
  static final ClassDesc RESUMABLE = ClassDesc.of("org.weftsim.engine.Resumable");

  private TaskRuntime() {}

  /** Emits the loading of whether the call that has just returned waits. */
  static CodeBuilder loadIsSuspending(CodeBuilder code) {
    return code.invokestatic(SUSPENSION, "isUnderWay", MethodTypeDesc.of(CD_boolean));
  }

  /** Emits a failure if that call waits, unless the boolean on the stack allows it. */
  static void refuseWaitUnless(CodeBuilder code) {
    code.invokestatic(FRAME, "refuseWaitUnless", MethodTypeDesc.of(CD_void, CD_boolean));
  }

  /** Emits a call, and says first that it comes from code that can wait. */
  static void announce(CodeBuilder code, InvokeInstruction call, int scratch) {
    belowArguments(
        code,
        call,
        scratch,
        () -> {
          code.dup().loadConstant(Suspension.codeOf(call.name().stringValue()));
          code.invokestatic(
              SUSPENSION, "announceCall", MethodTypeDesc.of(CD_void, CD_Object, CD_int));
        });
  }

  /**
   * Emits a call, and first some code while its arguments wait in locals from {@code scratch} on.
   */
  static void belowArguments(
      CodeBuilder code, InvokeInstruction call, int scratch, Runnable first) {
    List<ClassDesc> parameters = call.typeSymbol().parameterList();
    int free = scratch;
    for (ClassDesc parameter : parameters.reversed()) {
      code.storeLocal(TypeKind.from(parameter), free);
      free += TypeKind.from(parameter).slotSize();
    }
    first.run();
    for (ClassDesc parameter : parameters) {
      free -= TypeKind.from(parameter).slotSize();
      code.loadLocal(TypeKind.from(parameter), free);
    }
    code.with(call);
  }

  /** Emits the loading of a type's zero, which for {@code void} is nothing. */
  static void loadZero(CodeBuilder code, ClassDesc type) {
    switch (TypeKind.from(type).asLoadable()) {
      case VOID -> {}
      case REFERENCE -> code.aconst_null();
      case LONG -> code.lconst_0();
      case FLOAT -> code.fconst_0();
      case DOUBLE -> code.dconst_0();
      default -> code.iconst_0();
    }
  }

  /** Emits the dropping of a value, which for {@code void} is nothing. */
  static void drop(CodeBuilder code, ClassDesc type) {
    switch (TypeKind.from(type).slotSize()) {
      case 0 -> {}
      case 1 -> code.pop();
      default -> code.pop2();
    }
  }

  private static ClassDesc linked(String name) {
    return ClassDesc.ofInternalName(LinkedClasses.PROCESS + name);
  }
}
