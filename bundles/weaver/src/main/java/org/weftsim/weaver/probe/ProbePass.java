package org.weftsim.weaver.probe;

import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodTransform;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.Set;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Rewriting;

/**
 * Gives each method a twin with probes, which it calls while its thread has a probe. At other times
 * it runs as it is but for that test, so one run can both be traced and timed. A constructor cannot
 * have a twin, and has the probes itself.
 */
public final class ProbePass implements ClassTransform {
  static final ClassDesc PROBES = ClassDesc.of("org.weftsim.weaver.calls.Probes");
  static final ClassDesc PROBE = ClassDesc.of("org.weftsim.engine.Probe");
  private static final ClassDesc STORAGE = ClassDesc.of("org.weftsim.engine.Storage");
  private static final Set<String> COLLECTIONS =
      Set.of(
          "org/weftsim/model/StateList",
          "org/weftsim/model/StateDeque",
          "org/weftsim/model/StateMap");

  private final ModelClasses classes;
  private final ClassModel model;

  private ProbePass(ModelClasses classes, ClassModel model) {
    this.classes = classes;
    this.model = model;
  }

  /** Returns the rewritten classes, which are for the Java heap. */
  public static ModelClasses apply(ModelClasses classes) {
    ModelClasses probed = Rewriting.apply(classes, model -> new ProbePass(classes, model));
    return Rewriting.apply(
        probed, _ -> ClassTransform.transformingMethodBodies(ProbePass::giveStorage));
  }

  @Override
  public void accept(ClassBuilder builder, ClassElement element) {
    if (!(element instanceof MethodModel method)
        || method.code().isEmpty()
        || method.methodName().equalsString(CLASS_INIT_NAME)) {
      builder.with(element);
    } else if (method.methodName().equalsString(INIT_NAME)) {
      builder.transformMethod(
          method, MethodTransform.transformingCode(new ProbeCode(classes, method)));
    } else {
      addTwin(builder, method);
    }
  }

  /** The twin has the same name, for stack traces, and one more parameter, which it overwrites. */
  private void addTwin(ClassBuilder builder, MethodModel method) {
    MethodTypeDesc type = method.methodTypeSymbol();
    MethodTypeDesc twin = type.insertParameterTypes(type.parameterCount(), PROBE);
    String name = method.methodName().stringValue();
    boolean isStatic = method.flags().has(AccessFlag.STATIC);
    builder.withMethod(
        name,
        twin,
        ClassFile.ACC_PRIVATE | ClassFile.ACC_SYNTHETIC | (isStatic ? ClassFile.ACC_STATIC : 0),
        target ->
            target.transformCode(method.code().orElseThrow(), new ProbeCode(classes, method)));
    CodeTransform divert =
        new CodeTransform() {
          @Override
          public void atStart(CodeBuilder code) {
            Label untraced = code.newLabel();
            code.invokestatic(PROBES, "current", MethodTypeDesc.of(PROBE)).ifnull(untraced);
            if (!isStatic) {
              code.aload(0);
            }
            for (int i = 0; i < type.parameterCount(); i++) {
              code.loadLocal(TypeKind.from(type.parameterType(i)), code.parameterSlot(i));
            }
            code.aconst_null()
                .invoke(
                    isStatic ? Opcode.INVOKESTATIC : Opcode.INVOKESPECIAL,
                    model.thisClass().asSymbol(),
                    name,
                    twin,
                    model.flags().has(AccessFlag.INTERFACE));
            code.return_(TypeKind.from(type.returnType())).labelBinding(untraced);
          }

          @Override
          public void accept(CodeBuilder code, CodeElement element) {
            code.with(element);
          }
        };
    builder.transformMethod(method, MethodTransform.transformingCode(divert));
  }

  private static void giveStorage(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeInstruction call
        && call.name().equalsString(INIT_NAME)
        && COLLECTIONS.contains(call.owner().asInternalName())) {
      MethodTypeDesc type = call.typeSymbol();
      code.invokestatic(PROBES, "newStorage", MethodTypeDesc.of(STORAGE));
      code.invokespecial(
          call.owner().asSymbol(),
          INIT_NAME,
          type.insertParameterTypes(type.parameterCount(), STORAGE));
    } else {
      code.with(element);
    }
  }
}
