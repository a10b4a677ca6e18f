package org.weftsim.weaver.code;

import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.reflect.AccessFlag;
import java.util.List;
import java.util.Optional;

/** Small questions about a method. */
public final class Methods {
  private static final ClassDesc METAFACTORY = ClassDesc.of("java.lang.invoke.LambdaMetafactory");

  private Methods() {}

  /** Returns the internal name of the class that declares a method. */
  public static String owner(MethodModel method) {
    return method.parent().orElseThrow().thisClass().asInternalName();
  }

  /** Returns a method's code, which is empty if it is abstract. */
  public static List<CodeElement> code(MethodModel method) {
    return method.code().map(CodeModel::elementList).orElse(List.of());
  }

  /** Returns whether a method is a lambda's body. */
  public static boolean isLambda(MethodModel method) {
    return method.flags().has(AccessFlag.SYNTHETIC)
        && method.methodName().stringValue().startsWith("lambda$");
  }

  /** Returns the method behind an instruction that makes a lambda or a method reference. */
  public static Optional<DirectMethodHandleDesc> lambdaTarget(CodeElement element) {
    if (element instanceof InvokeDynamicInstruction site
        && site.bootstrapMethod().owner().equals(METAFACTORY)
        && site.bootstrapArgs().get(1) instanceof DirectMethodHandleDesc target) {
      return Optional.of(target);
    }
    return Optional.empty();
  }
}
