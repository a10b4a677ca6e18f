package org.weftsim.weaver.repeat;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodTransform;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.LineNumber;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.MethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Rewriting;

/**
 * Turns each method reference into a lambda, so that the verifier and the later passes meet every
 * call as an instruction in the model's own code.
 */
public final class MethodReferences implements ClassTransform {
  private static final int FLAGS =
      ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC | ClassFile.ACC_SYNTHETIC;

  private record Bridge(
      String name, MethodTypeDesc type, DirectMethodHandleDesc target, int line) {}

  private final ClassModel owner;
  private final List<Bridge> bridges = new ArrayList<>();
  private String method = "";
  private int line;

  private MethodReferences(ClassModel owner) {
    this.owner = owner;
  }

  /** Returns the classes without method references. */
  public static ModelClasses expand(ModelClasses classes) {
    return Rewriting.apply(
        classes, model -> hasReferences(model) ? new MethodReferences(model) : null);
  }

  @Override
  public void accept(ClassBuilder builder, ClassElement element) {
    if (element instanceof MethodModel maker) {
      method = Methods.sourceName(maker.methodName().stringValue());
      builder.transformMethod(maker, MethodTransform.transformingCode(this::rewrite));
    } else {
      builder.with(element);
    }
  }

  @Override
  public void atEnd(ClassBuilder builder) {
    for (Bridge bridge : bridges) {
      builder.withMethodBody(bridge.name(), bridge.type(), FLAGS, code -> forward(code, bridge));
    }
  }

  private static boolean hasReferences(ClassModel model) {
    for (MethodModel method : model.methods()) {
      for (CodeElement element : Methods.code(method)) {
        if (isReference(element)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isReference(CodeElement element) {
    Optional<DirectMethodHandleDesc> target = Methods.lambdaTarget(element);
    return target.isPresent() && !target.get().methodName().startsWith("lambda$");
  }

  private void rewrite(CodeBuilder code, CodeElement element) {
    if (element instanceof LineNumber number) {
      line = number.line();
    }
    if (!(element instanceof InvokeDynamicInstruction site) || !isReference(site)) {
      code.with(element);
      return;
    }
    DirectMethodHandleDesc target = Methods.lambdaTarget(site).orElseThrow();
    // The metafactory wants the captured arguments' types exactly.
    MethodTypeDesc type = target.invocationType();
    for (int i = 0; i < site.typeSymbol().parameterCount(); i++) {
      type = type.changeParameterType(i, site.typeSymbol().parameterType(i));
    }
    Bridge bridge = new Bridge("lambda$" + method + "$weft$" + bridges.size(), type, target, line);
    bridges.add(bridge);
    DirectMethodHandleDesc.Kind kind =
        owner.flags().has(AccessFlag.INTERFACE)
            ? DirectMethodHandleDesc.Kind.INTERFACE_STATIC
            : DirectMethodHandleDesc.Kind.STATIC;
    ConstantDesc[] arguments = site.bootstrapArgs().toArray(new ConstantDesc[0]);
    arguments[1] =
        MethodHandleDesc.ofMethod(kind, owner.thisClass().asSymbol(), bridge.name(), type);
    code.invokedynamic(
        DynamicCallSiteDesc.of(
            site.bootstrapMethod(), site.name().stringValue(), site.typeSymbol(), arguments));
  }

  private static void forward(CodeBuilder code, Bridge bridge) {
    DirectMethodHandleDesc target = bridge.target();
    code.lineNumber(bridge.line());
    if (target.kind() == DirectMethodHandleDesc.Kind.CONSTRUCTOR) {
      code.new_(target.owner()).dup();
    }
    for (int i = 0; i < bridge.type().parameterCount(); i++) {
      code.loadLocal(TypeKind.from(bridge.type().parameterType(i)), code.parameterSlot(i));
    }
    Opcode opcode =
        switch (target.kind()) {
          case STATIC, INTERFACE_STATIC -> Opcode.INVOKESTATIC;
          case VIRTUAL -> Opcode.INVOKEVIRTUAL;
          case INTERFACE_VIRTUAL -> Opcode.INVOKEINTERFACE;
          default -> Opcode.INVOKESPECIAL;
        };
    code.invoke(
        opcode,
        target.owner(),
        target.methodName(),
        MethodTypeDesc.ofDescriptor(target.lookupDescriptor()),
        target.isOwnerInterface());
    code.return_(TypeKind.from(bridge.type().returnType()));
  }
}
