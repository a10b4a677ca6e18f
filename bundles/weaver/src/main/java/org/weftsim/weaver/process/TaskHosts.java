package org.weftsim.weaver.process;

import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.AccessFlags;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.Superclass;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Rewriting;

/**
 * Readies a model that has tasks. Each LP gets a superclass that keeps its tasks, and a random
 * stream that state may hold. Each class becomes public, so that a frame can name it.
 */
public final class TaskHosts implements ClassTransform {
  private static final ClassDesc LP = ClassDesc.ofInternalName(ModelClasses.LP);
  private static final ClassDesc GENERATOR = ClassDesc.of("java.util.random.RandomGenerator");

  private final ModelClasses classes;
  private final boolean extendsLp;

  private TaskHosts(ModelClasses classes, ClassModel model) {
    String name = model.thisClass().asInternalName();
    this.classes = classes;
    this.extendsLp =
        classes.superclass(name).equals(ModelClasses.LP) && !name.equals(LinkedClasses.PLACE);
  }

  /** Returns the classes, which are the same if the model has no tasks. */
  public static ModelClasses add(ModelClasses classes) {
    return classes.contains(LinkedClasses.PLACE)
        ? Rewriting.apply(
            classes,
            model ->
                model.thisClass().name().equalsString(UsageAnswers.USAGE)
                    ? new UsageAnswers(classes)
                    : new TaskHosts(classes, model))
        : classes;
  }

  @Override
  public void accept(ClassBuilder builder, ClassElement element) {
    if (element instanceof AccessFlags flags) {
      builder.withFlags(flags.flagsMask() | ACC_PUBLIC);
    } else if (element instanceof Superclass && extendsLp) {
      builder.withSuperclass(TaskRuntime.PLACE);
    } else if (element instanceof MethodModel method
        && (extendsLp || !LinkedClasses.includes(Methods.owner(method)))) {
      builder.transformMethod(
          method,
          (target, part) -> {
            if (part instanceof CodeModel body) {
              target.withCode(code -> rewrite(code, body.elementList()));
            } else {
              target.with(part);
            }
          });
    } else {
      builder.with(element);
    }
  }

  private void rewrite(CodeBuilder code, List<CodeElement> elements) {
    for (int position = 0; position < elements.size(); position++) {
      if (!(elements.get(position) instanceof InvokeInstruction call)) {
        code.with(elements.get(position));
      } else if (call.name().equalsString(INIT_NAME) && call.owner().asSymbol().equals(LP)) {
        code.invokespecial(TaskRuntime.PLACE, INIT_NAME, call.typeSymbol());
      } else if (isRandom(call)) {
        code.invokestatic(TaskRuntime.DRAWS, "of", MethodTypeDesc.of(GENERATOR, LP));
      } else if (Dispatch.isSpawn(call) && dropsResult(elements, position)) {
        code.invokestatic(
            TaskRuntime.PLACE, "weft$spawn", call.typeSymbol().changeReturnType(CD_void));
        code.aconst_null();
      } else {
        code.with(call);
      }
    }
  }

  private boolean isRandom(InvokeInstruction call) {
    return call.name().equalsString("random")
        && call.typeSymbol().equals(MethodTypeDesc.of(GENERATOR))
        && classes.isSubtype(call.owner().asInternalName(), ModelClasses.LP);
  }

  private static boolean dropsResult(List<CodeElement> elements, int call) {
    return Methods.instructionAfter(elements, call).opcode() == Opcode.POP;
  }
}
