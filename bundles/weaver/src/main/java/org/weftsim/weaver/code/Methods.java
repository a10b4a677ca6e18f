package org.weftsim.weaver.code;

import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.LookupSwitchInstruction;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.classfile.instruction.TableSwitchInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weftsim.jit.DontOptimize;
import org.weftsim.weaver.classes.ModelClasses;

/** Small questions about a method. */
@DontOptimize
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

  /** Returns the name of the method in whose source a method's code stands, as javac spells it. */
  public static String sourceName(String method) {
    if (method.startsWith("lambda$")) {
      int end = method.indexOf('$', "lambda$".length());
      return method.substring("lambda$".length(), end < 0 ? method.length() : end);
    }
    return method.equals(INIT_NAME) ? "new" : method.equals(CLASS_INIT_NAME) ? "static" : method;
  }

  /** Returns whether only the constructors of a field's own class assign it. */
  public static boolean isSetOnlyByConstructors(ModelClasses classes, FieldModel field) {
    String owner = field.parent().orElseThrow().thisClass().asInternalName();
    for (ClassModel model : classes.all()) {
      for (MethodModel method : model.methods()) {
        if (!(owner(method).equals(owner) && method.methodName().equalsString(INIT_NAME))) {
          for (CodeElement element : code(method)) {
            if (element instanceof FieldInstruction put
                && put.opcode() == Opcode.PUTFIELD
                && put.name().equalsString(field.fieldName().stringValue())
                && classes.isSubtype(put.owner().asInternalName(), owner)) {
              return false;
            }
          }
        }
      }
    }
    return true;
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

  /** Returns the first instruction after a position in a method's code. */
  public static Instruction instructionAfter(List<CodeElement> code, int position) {
    int next = position + 1;
    while (!(code.get(next) instanceof Instruction)) {
      next++;
    }
    return (Instruction) code.get(next);
  }

  /** Returns the labels that a branch or a switch may jump to. */
  public static List<Label> jumpTargets(CodeElement element) {
    if (element instanceof BranchInstruction branch) {
      return List.of(branch.target());
    } else if (element instanceof TableSwitchInstruction table) {
      return targets(table.defaultTarget(), table.cases());
    } else if (element instanceof LookupSwitchInstruction lookup) {
      return targets(lookup.defaultTarget(), lookup.cases());
    }
    return List.of();
  }

  private static List<Label> targets(Label otherwise, List<SwitchCase> cases) {
    List<Label> labels = new ArrayList<>(List.of(otherwise));
    cases.forEach(choice -> labels.add(choice.target()));
    return labels;
  }
}
