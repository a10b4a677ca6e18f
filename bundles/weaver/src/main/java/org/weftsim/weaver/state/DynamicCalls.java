package org.weftsim.weaver.state;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.MethodHandleDesc;

/** Emits string concatenations, pattern switches and records' methods for handles. */
final class DynamicCalls {
  private DynamicCalls() {}

  static void emit(CodeBuilder code, ArrayCode arrays, InvokeDynamicInstruction call) {
    if (call.bootstrapMethod().methodName().equals("typeSwitch")) {
      emitTypeSwitch(code, arrays, call);
      return;
    }
    ConstantDesc[] arguments = call.bootstrapArgs().toArray(new ConstantDesc[0]);
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = woven(arguments[i]);
    }
    code.invokedynamic(
        DynamicCallSiteDesc.of(
            call.bootstrapMethod(),
            call.name().stringValue(),
            Signatures.woven(call.typeSymbol()),
            arguments));
  }

  /** The switch only picks a case; the code of the case casts the selector itself. */
  private static void emitTypeSwitch(
      CodeBuilder code, ArrayCode arrays, InvokeDynamicInstruction call) {
    ClassDesc selector = call.typeSymbol().parameterType(0);
    boolean testsArrays = selector.isArray();
    for (ConstantDesc label : call.bootstrapArgs()) {
      testsArrays |= label instanceof ClassDesc type && type.isArray();
    }
    if (testsArrays) {
      code.swap();
      arrays.standIn();
      code.checkcast(selector).swap();
    }
    code.with(call);
  }

  private static ConstantDesc woven(ConstantDesc argument) {
    return argument instanceof DirectMethodHandleDesc handle
            && handle.kind() == DirectMethodHandleDesc.Kind.GETTER
            && handle.lookupDescriptor().startsWith("[")
        ? MethodHandleDesc.ofField(
            handle.kind(), handle.owner(), handle.methodName(), Linkage.HANDLE)
        : argument;
  }
}
