package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static org.weftsim.weaver.state.Linkage.HANDLE;
import static org.weftsim.weaver.state.Linkage.PINS;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.List;
import org.weftsim.weaver.code.Operands;
import org.weftsim.weaver.runtime.Layout;
import org.weftsim.weaver.state.PinnableLoops.Loop;
import org.weftsim.weaver.state.PinnableLoops.Source;

/**
 * Emits the array accesses of one {@link PinnableLoops pinnable loop}. Before it, each array's
 * handle, address and length go into locals. An index that the length does not cover takes the
 * usual way, which serves heap arrays and failures. The test is inline, so the JIT profiles each
 * site alone.
 */
final class PinnedArrays {
  private static final int LOCALS_PER_PIN = 4;

  private final CodeBuilder code;
  private final ArrayCode arrays;
  private final Loop loop;
  private final List<Source> sources = new ArrayList<>();
  private final int firstLocal;
  private final Label head;
  private final Label turn;

  /**
   * Emits the pinning, just after the loop's label; the locals from {@code firstLocal} on are free.
   */
  PinnedArrays(ArrayCode arrays, CodeBuilder code, Loop loop, Label head, int firstLocal) {
    this.code = code;
    this.arrays = arrays;
    this.loop = loop;
    this.head = head;
    this.firstLocal = firstLocal;
    for (Source source : loop.uses().values()) {
      if (!sources.contains(source)) {
        sources.add(source);
        pin(source);
      }
    }
    this.turn = code.newBoundLabel();
  }

  /** Returns the position of the loop's last element. */
  int last() {
    return loop.last();
  }

  /** Returns the first local after the pins. */
  int end() {
    return firstLocal + LOCALS_PER_PIN * sources.size();
  }

  /** Returns where a jump inside the loop should go, so that it does not pin again. */
  Label redirect(Label target) {
    return target.equals(head) ? turn : target;
  }

  /** Emits the instruction at a position if it uses a pinned array, and says whether it did. */
  boolean access(int position, Instruction instruction, Operands operands, boolean inSum) {
    Source source = loop.uses().get(position);
    if (source == null) {
      return false;
    }
    Label usual = code.newLabel();
    Label done = code.newLabel();
    if (instruction.opcode() == Opcode.ARRAYLENGTH) {
      code.iload(length(source)).ifeq(usual).pop().iload(length(source));
      code.goto_(done).labelBinding(usual);
      arrays.length();
    } else if (instruction instanceof ArrayStoreInstruction store) {
      ClassDesc array = operands.peek(1 + store.typeKind().slotSize());
      if (inSum) {
        add(source, array, usual, done);
      } else {
        store(source, array, usual, done);
      }
    } else {
      load(source, operands.peek(1), inSum, usual, done);
    }
    code.labelBinding(done);
    return true;
  }

  /** Replaces {@code this} on the stack with a pinned field's value, and says whether it could. */
  boolean read(int position, Slot field) {
    Source source = new Source(0, field);
    if (!loop.reads().contains(position) || !sources.contains(source)) {
      return false;
    }
    code.pop().aload(handle(source));
    return true;
  }

  private void pin(Source source) {
    code.aload(source.local());
    Slot field = source.field();
    if (field != null) {
      code.invokestatic(field.owner(), field.reader(), type(HANDLE, field.owner()));
    }
    code.dup().astore(handle(source)).invokestatic(PINS, "address", type(CD_long, HANDLE));
    code.dup2().lstore(address(source));
    code.invokestatic(PINS, "length", type(CD_int, CD_long)).istore(length(source));
  }

  private void load(Source source, ClassDesc array, boolean inSum, Label usual, Label done) {
    test(source, usual);
    code.swap().pop().i2l().loadConstant(shiftOf(array)).lshl().lload(address(source)).ladd();
    Values.get(code, array.componentType());
    code.goto_(done).labelBinding(usual);
    if (inSum) {
      SumCode.loadElement(code, TypeKind.from(array.componentType()));
    } else {
      arrays.load(array, TypeKind.from(array.componentType()));
    }
  }

  private void add(Source source, ClassDesc array, Label usual, Label done) {
    TypeKind kind = TypeKind.from(array.componentType());
    code.storeLocal(kind, end() + kind.slotSize()).storeLocal(kind, end());
    announceWrite(source, array, usual);
    SumCode.operate(SumCode.loadOperands(code, kind, end()), kind);
    Values.put(code, array.componentType());
    code.goto_(done).labelBinding(usual);
    SumCode.addToElement(SumCode.loadOperands(code, kind, end()), kind);
  }

  /** Replaces the array and the index on the stack with the element's address. */
  private void announceWrite(Source source, ClassDesc array, Label usual) {
    test(source, usual);
    code.loadConstant(shiftOf(array));
    code.invokestatic(PINS, "write", type(CD_long, HANDLE, CD_int, CD_int));
  }

  private void store(Source source, ClassDesc array, Label usual, Label done) {
    TypeKind kind = TypeKind.from(array.componentType());
    code.storeLocal(kind, end());
    announceWrite(source, array, usual);
    Values.put(code.loadLocal(kind, end()), array.componentType());
    code.goto_(done).labelBinding(usual).loadLocal(kind, end());
    arrays.store(array, kind);
  }

  private void test(Source source, Label usual) {
    code.dup().iload(length(source));
    code.invokestatic(PINS, "covers", type(CD_boolean, CD_int, CD_int)).ifeq(usual);
  }

  private static int shiftOf(ClassDesc array) {
    return Layout.elementShift(array.descriptorString());
  }

  private int handle(Source source) {
    return firstLocal + LOCALS_PER_PIN * sources.indexOf(source);
  }

  private int length(Source source) {
    return handle(source) + 1;
  }

  private int address(Source source) {
    return handle(source) + 2;
  }
}
