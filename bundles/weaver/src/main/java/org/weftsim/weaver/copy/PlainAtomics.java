package org.weftsim.weaver.copy;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Locale;
import java.util.Set;

/**
 * Turns what the JDK's atomics do through {@code Unsafe} and {@code VarHandle} into plain accesses
 * to their one field. A model is sequential, so nothing is lost.
 */
final class PlainAtomics implements CodeTransform {
  private static final Set<String> ACCESSORS =
      Set.of("jdk/internal/misc/Unsafe", "java/lang/invoke/VarHandle");

  private final ClassDesc self;
  private final boolean applies;
  private final ClassDesc value;

  /** Takes the class whose code it is, which need not be an atomic. */
  PlainAtomics(String name) {
    this.self = ClassDesc.ofInternalName(name);
    this.applies = name.startsWith("java/util/concurrent/atomic/");
    this.value = name.endsWith("Long") ? CD_long : name.endsWith("Reference") ? CD_Object : CD_int;
  }

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    if (applies && element instanceof FieldInstruction get && get.opcode() == Opcode.GETSTATIC) {
      if (get.typeSymbol().equals(CD_long)) {
        code.lconst_0();
      } else {
        code.aconst_null();
      }
    } else if (applies
        && element instanceof InvokeInstruction call
        && ACCESSORS.contains(call.owner().asInternalName())) {
      access(code, call.name().stringValue(), call.typeSymbol());
    } else {
      code.with(element);
    }
  }

  /** The operands come last, and the object is always {@code this}. */
  private void access(CodeBuilder code, String operation, MethodTypeDesc type) {
    TypeKind kind = TypeKind.from(value);
    int[] locals = new int[type.parameterCount()];
    for (int i = locals.length - 1; i >= 0; i--) {
      TypeKind parameter = TypeKind.from(type.parameterType(i)).asLoadable();
      locals[i] = code.allocateLocal(parameter);
      code.storeLocal(parameter, locals[i]);
    }
    int old = code.allocateLocal(kind);
    int last = locals[locals.length - 1];
    code.pop().aload(0).getfield(self, "value", value).storeLocal(kind, old);
    if (operation.toLowerCase(Locale.ROOT).contains("compareand")) {
      Label unequal = code.newLabel();
      int equal = code.allocateLocal(TypeKind.INT);
      compare(code.loadLocal(kind, old).loadLocal(kind, locals[locals.length - 2]));
      code.dup().istore(equal).ifeq(unequal);
      code.aload(0).loadLocal(kind, last).putfield(self, "value", value).labelBinding(unequal);
      if (!operation.contains("Exchange")) {
        code.iload(equal);
        return;
      }
    } else if (operation.startsWith("getAndAdd")) {
      code.aload(0)
          .loadLocal(kind, old)
          .loadLocal(kind, last)
          .with(OperatorInstruction.of(kind == TypeKind.LONG ? Opcode.LADD : Opcode.IADD));
      code.putfield(self, "value", value);
    } else if (operation.startsWith("getAndSet") || !operation.startsWith("get")) {
      code.aload(0).loadLocal(kind, last).putfield(self, "value", value);
    }
    if (!type.returnType().equals(CD_void)) {
      code.loadLocal(kind, old);
    }
  }

  /** Replaces two values on the stack with whether they are the same. */
  private void compare(CodeBuilder code) {
    if (value.equals(CD_Object)) {
      code.invokestatic(
          ClassDesc.of("org.weftsim.engine.Identity"),
          "same",
          MethodTypeDesc.of(CD_boolean, CD_Object, CD_Object));
      return;
    } else if (value.equals(CD_long)) {
      code.lcmp();
    } else {
      code.isub();
    }
    code.ifThenElse(Opcode.IFEQ, CodeBuilder::iconst_1, CodeBuilder::iconst_0);
  }
}
