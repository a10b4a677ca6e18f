package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static org.weftsim.weaver.state.Linkage.ADDITIONS;
import static org.weftsim.weaver.state.Linkage.HANDLE;
import static org.weftsim.weaver.state.Linkage.VARIABLES;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Instruction;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.constant.ClassDesc;
import java.util.Objects;
import org.weftsim.weaver.classes.Kind;

/**
 * Emits the parts of a {@link Sums sum}. The operator leaves both operands on the stack and the
 * store adds them, so that a global can take the addend without having been read.
 */
final class SumCode {
  private SumCode() {}

  /** Emits one part; four locals from {@code scratch} on are free. */
  static void emit(CodeBuilder code, Instruction part, Schema schema, int scratch) {
    if (part instanceof OperatorInstruction operator) {
      if (Sums.subtracts(operator.opcode())) {
        negate(code, operator.typeKind());
      }
    } else if (part instanceof FieldInstruction access) {
      Slot slot = Objects.requireNonNull(schema.slot(access));
      if (!schema.isStatic(slot) && schema.kind(slot.owner()) == Kind.MOVABLE) {
        movableField(code, access.opcode(), slot);
      } else {
        field(code, access.opcode(), slot, scratch);
      }
    } else if (part instanceof ArrayLoadInstruction load) {
      loadElement(code, load.typeKind());
    } else {
      addToElement(code, ((ArrayStoreInstruction) part).typeKind());
    }
  }

  /** Multiplying leaves the sign of a NaN as subtracting it would. */
  private static void negate(CodeBuilder code, TypeKind kind) {
    switch (kind) {
      case INT -> code.ineg();
      case LONG -> code.lneg();
      case FLOAT -> code.loadConstant(-1f).fmul();
      default -> code.loadConstant(-1d).dmul();
    }
  }

  private static void movableField(CodeBuilder code, Opcode opcode, Slot slot) {
    ClassDesc owner = slot.owner();
    if (opcode == Opcode.GETFIELD) {
      code.invokestatic(owner, slot.augendReader(), type(slot.type(), owner));
    } else {
      code.invokestatic(owner, slot.adder(), type(CD_void, owner, slot.type(), slot.type()));
    }
  }

  private static void field(CodeBuilder code, Opcode opcode, Slot slot, int scratch) {
    ClassDesc number = slot.type();
    TypeKind kind = TypeKind.from(number);
    switch (opcode) {
      case GETSTATIC -> code.invokestatic(slot.owner(), slot.augendReader(), type(number));
      case PUTSTATIC ->
          code.invokestatic(slot.owner(), slot.adder(), type(CD_void, number, number));
      case GETFIELD -> loadAugend(code.getfield(slot.owner(), "weft$ref", CD_long), slot);
      default -> {
        code.storeLocal(kind, scratch + kind.slotSize()).storeLocal(kind, scratch);
        add(code.getfield(slot.owner(), "weft$ref", CD_long), slot, scratch);
      }
    }
  }

  /** Replaces the reference on the stack with the augend from one of its fields. */
  static void loadAugend(CodeBuilder code, Slot slot) {
    code.loadConstant((long) slot.offset()).loadConstant(slot.bytes());
    code.invokestatic(VARIABLES, "readAugend", type(CD_long, CD_long, CD_long, CD_int));
    Values.get(code, slot.type());
  }

  /** Ends a sum on a field of the reference on the stack, whose operands are in two locals. */
  static void add(CodeBuilder code, Slot slot, int augend) {
    ClassDesc number = slot.type();
    loadOperands(code.loadConstant((long) slot.offset()), TypeKind.from(number), augend);
    code.invokestatic(
        VARIABLES,
        "add" + Values.accessorName(number),
        type(CD_void, CD_long, CD_long, number, number));
  }

  static CodeBuilder loadOperands(CodeBuilder code, TypeKind kind, int augend) {
    return code.loadLocal(kind, augend).loadLocal(kind, augend + kind.slotSize());
  }

  /** Adds the two numbers on the stack. */
  static CodeBuilder operate(CodeBuilder code, TypeKind kind) {
    return switch (kind) {
      case INT -> code.iadd();
      case LONG -> code.ladd();
      case FLOAT -> code.fadd();
      default -> code.dadd();
    };
  }

  static void loadElement(CodeBuilder code, TypeKind kind) {
    ClassDesc number = kind.upperBound();
    code.invokestatic(
        ADDITIONS, "augend" + Values.accessorName(number), type(number, HANDLE, CD_int));
  }

  static void addToElement(CodeBuilder code, TypeKind kind) {
    ClassDesc number = kind.upperBound();
    code.invokestatic(
        ADDITIONS,
        "add" + Values.accessorName(number),
        type(CD_void, HANDLE, CD_int, number, number));
  }
}
