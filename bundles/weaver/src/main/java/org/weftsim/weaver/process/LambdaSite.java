package org.weftsim.weaver.process;

import static java.lang.constant.ConstantDescs.CD_Object;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;

/**
 * An instruction that makes a lambda.
 *
 * @param method the name of the interface's method
 * @param result what that method returns for this lambda
 */
record LambdaSite(
    MethodModel body,
    List<String> interfaces,
    String method,
    int parameters,
    ClassDesc result,
    LambdaSite.Use use) {
  /** Who gets the lambda, where the code shows that. */
  enum Use {
    SPAWN,
    LIBRARY,
    UNKNOWN
  }

  /** The arguments of the bootstrap method that every lambda has. */
  private static final int COMMON_ARGUMENTS = 3;

  private static final DirectMethodHandleDesc WITH_MARKERS =
      ConstantDescs.ofCallsiteBootstrap(
          ClassDesc.of("java.lang.invoke.LambdaMetafactory"),
          "altMetafactory",
          ConstantDescs.CD_CallSite,
          CD_Object.arrayType());

  static LambdaSite of(InvokeDynamicInstruction site, MethodModel body, Use use) {
    List<String> interfaces =
        new ArrayList<>(List.of(ModelClasses.nameOf(site.typeSymbol().returnType())));
    for (ConstantDesc argument : site.bootstrapArgs()) {
      if (argument instanceof ClassDesc marker) {
        interfaces.add(ModelClasses.nameOf(marker));
      }
    }
    MethodTypeDesc type = (MethodTypeDesc) site.bootstrapArgs().get(2);
    return new LambdaSite(
        body, interfaces, site.name().stringValue(), type.parameterCount(), type.returnType(), use);
  }

  /** Returns the body of the lambda that an element makes, if it makes one. */
  static Optional<MethodModel> bodyOf(CodeElement element, ModelClasses classes) {
    return Methods.lambdaTarget(element)
        .filter(body -> classes.contains(ModelClasses.nameOf(body.owner())))
        .flatMap(
            body ->
                classes.declared(
                    ModelClasses.nameOf(body.owner()), body.methodName(), body.lookupDescriptor()));
  }

  /** Emits the making of the same lambda with one more interface. */
  static void emitWithMarker(CodeBuilder code, InvokeDynamicInstruction site, ClassDesc marker) {
    List<ConstantDesc> arguments = new ArrayList<>(site.bootstrapArgs());
    if (arguments.size() == COMMON_ARGUMENTS) {
      arguments.add(0);
    }
    int flags = (Integer) arguments.get(COMMON_ARGUMENTS);
    int count = COMMON_ARGUMENTS + 1;
    if ((flags & LambdaMetafactory.FLAG_MARKERS) == 0) {
      arguments.set(COMMON_ARGUMENTS, flags | LambdaMetafactory.FLAG_MARKERS);
      arguments.add(count, 0);
    }
    arguments.set(count, (Integer) arguments.get(count) + 1);
    arguments.add(count + 1, marker);
    code.invokedynamic(
        DynamicCallSiteDesc.of(
            WITH_MARKERS,
            site.name().stringValue(),
            site.typeSymbol(),
            arguments.toArray(new ConstantDesc[0])));
  }

  boolean isOf(String type, ModelClasses classes) {
    return interfaces.stream().anyMatch(own -> classes.isSubtype(own, type));
  }
}
