package org.weftsim.weaver.state;

import static org.weftsim.weaver.classes.ModelClasses.nameOf;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.MethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;

/** Emits lambdas, string concatenations, pattern switches and records' methods for handles. */
final class DynamicCalls {
  private final Schema schema;
  private final Signatures signatures;

  DynamicCalls(Schema schema, Signatures signatures) {
    this.schema = schema;
    this.signatures = signatures;
  }

  /** Returns whether a call makes a lambda. Its first argument is then the implemented type. */
  static boolean isLambda(InvokeDynamicInstruction call) {
    return call.bootstrapMethod().owner().displayName().equals("LambdaMetafactory");
  }

  void emit(CodeBuilder code, InvokeDynamicInstruction call) {
    List<ConstantDesc> arguments = call.bootstrapArgs();
    String name = call.name().stringValue();
    if (call.bootstrapMethod().methodName().equals("typeSwitch")) {
      emitTypeSwitch(code, call);
      return;
    } else if (isLambda(call)) {
      name = signatures.name(name, (MethodTypeDesc) arguments.getFirst());
    }
    ConstantDesc[] woven = new ConstantDesc[arguments.size()];
    for (int i = 0; i < woven.length; i++) {
      woven[i] = woven(arguments.get(i));
    }
    code.invokedynamic(
        DynamicCallSiteDesc.of(
            call.bootstrapMethod(), name, Signatures.woven(call.typeSymbol()), woven));
  }

  /** The switch only picks a case; the code of the case casts the selector itself. */
  private void emitTypeSwitch(CodeBuilder code, InvokeDynamicInstruction call) {
    ClassDesc selector = call.typeSymbol().parameterType(0);
    boolean testsArrays = selector.isArray();
    for (ConstantDesc label : call.bootstrapArgs()) {
      testsArrays |= label instanceof ClassDesc type && type.isArray();
    }
    if (testsArrays) {
      new ArrayCode(schema, code.swap()).standIn();
      code.checkcast(selector).swap();
    }
    code.with(call);
  }

  private ConstantDesc woven(ConstantDesc argument) {
    if (argument instanceof MethodTypeDesc type) {
      return Signatures.woven(type);
    }
    if (!(argument instanceof DirectMethodHandleDesc handle)
        || handle.lookupDescriptor().indexOf('[') < 0) {
      return argument;
    }
    if (handle.kind() == DirectMethodHandleDesc.Kind.GETTER) {
      return MethodHandleDesc.ofField(
          handle.kind(), handle.owner(), handle.methodName(), Linkage.HANDLE);
    }
    MethodTypeDesc type = MethodTypeDesc.ofDescriptor(handle.lookupDescriptor());
    return MethodHandleDesc.ofMethod(
        handle.kind(),
        handle.owner(),
        signatures.name(handle.methodName(), type),
        signatures.type(nameOf(handle.owner()), handle.methodName(), type));
  }
}
