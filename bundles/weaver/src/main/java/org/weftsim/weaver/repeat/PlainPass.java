package org.weftsim.weaver.repeat;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_boolean;

import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.Set;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Rewriting;

/**
 * Makes the heap behave as stocks do: a store of what state may not hold fails, and {@code ==} does
 * not tell equal by-value things apart.
 */
public final class PlainPass implements CodeTransform {
  private static final Set<String> ARRAY_WRITERS =
      Set.of("java/util/Arrays.fill", "java/util/Arrays.setAll");

  private final ModelClasses classes;

  private PlainPass(ModelClasses classes) {
    this.classes = classes;
  }

  /** Returns the rewritten classes. */
  public static ModelClasses apply(ModelClasses classes) {
    ClassTransform transform = ClassTransform.transformingMethodBodies(new PlainPass(classes));
    return Rewriting.apply(
        classes,
        model -> CopiedClasses.isCopy(model.thisClass().asInternalName()) ? null : transform);
  }

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    switch (element) {
      case FieldInstruction field when needsCheck(field) -> {
        Redirects.checkTop(code, Targets.STORABLE, "check");
        code.with(field);
      }
      case ArrayStoreInstruction store when store.opcode() == Opcode.AASTORE ->
          Targets.call(
              code, Targets.STORES, "element", "([" + Targets.OBJECT + "I" + Targets.OBJECT + ")V");
      case BranchInstruction branch
          when branch.opcode() == Opcode.IF_ACMPEQ || branch.opcode() == Opcode.IF_ACMPNE -> {
        code.invokestatic(
            Targets.IDENTITY, "same", MethodTypeDesc.of(CD_boolean, CD_Object, CD_Object));
        code.branch(
            branch.opcode() == Opcode.IF_ACMPEQ ? Opcode.IFNE : Opcode.IFEQ, branch.target());
      }
      case InvokeInstruction call -> checkBulkWrite(code, call);
      default -> code.with(element);
    }
  }

  private boolean needsCheck(FieldInstruction store) {
    boolean isStatic = store.opcode() == Opcode.PUTSTATIC;
    if ((!isStatic && store.opcode() != Opcode.PUTFIELD) || vouchesFor(store.typeSymbol())) {
      return false;
    }
    return classes
        .field(store.owner().asInternalName(), store.name().stringValue())
        .map(
            field ->
                isStatic
                    ? !field.flags().has(AccessFlag.SYNTHETIC)
                    : classes
                        .kind(field.parent().orElseThrow().thisClass().asInternalName())
                        .holdsState())
        .orElse(false);
  }

  private boolean vouchesFor(ClassDesc type) {
    if (type.isArray()) {
      return vouchesFor(type.componentType());
    }
    String name = ModelClasses.nameOf(type);
    return type.isPrimitive()
        || type.equals(CD_String)
        || (classes.contains(name)
            && (classes.kind(name).holdsState()
                || classes.kind(name) == Kind.ENUM
                || classes.kind(name) == Kind.MOVABLE));
  }

  private static void checkBulkWrite(CodeBuilder code, InvokeInstruction call) {
    String method = call.owner().asInternalName() + "." + call.name().stringValue();
    MethodTypeDesc type = call.typeSymbol();
    boolean copies = method.equals("java/lang/System.arraycopy");
    boolean fills =
        (ARRAY_WRITERS.contains(method) || method.endsWith(".toArray"))
            && call.type().stringValue().startsWith("([L");
    if (!copies && !fills) {
      code.with(call);
      return;
    }
    int[] slots = Targets.spill(code, type);
    Targets.reload(code, type, slots);
    code.with(call);
    if (copies) {
      code.aload(slots[2]).iload(slots[3]).iload(slots[4]);
    } else {
      code.aload(slots[0]).iconst_0().loadConstant(Integer.MAX_VALUE);
    }
    Targets.call(code, Targets.STORES, "written", "(" + Targets.OBJECT + "II)V");
  }
}
