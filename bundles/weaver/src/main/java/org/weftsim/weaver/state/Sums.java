package org.weftsim.weaver.state;

import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LineNumber;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.OperatorInstruction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weftsim.weaver.code.Operands;

/**
 * Finds each {@code +=}, {@code -=}, {@code ++} and {@code --} whose value nothing else uses, on a
 * number that may be global. It is a load, the code of the right-hand side, an operator and a
 * store. Positions are indices into the method's list of elements.
 */
public final class Sums {
  private static final Set<TypeKind> NUMBERS =
      Set.of(TypeKind.INT, TypeKind.LONG, TypeKind.FLOAT, TypeKind.DOUBLE);
  private static final Set<Opcode> ADDITIONS =
      Set.of(Opcode.IADD, Opcode.LADD, Opcode.FADD, Opcode.DADD);
  private static final Set<Opcode> SUBTRACTIONS =
      Set.of(Opcode.ISUB, Opcode.LSUB, Opcode.FSUB, Opcode.DSUB);

  /** A load whose value still lies untouched on the stack, which was then so deep. */
  private record Augend(int position, int depth) {}

  private final Function<FieldInstruction, @Nullable Object> summed;
  private final List<CodeElement> elements;
  private final BitSet parts = new BitSet();

  /** Takes what identifies the field that an instruction means, or gives null if it has no sums. */
  public Sums(
      Function<FieldInstruction, @Nullable Object> summed,
      MethodModel method,
      List<CodeElement> elements) {
    this.summed = summed;
    this.elements = elements;
    for (int position = 0; position < elements.size(); position++) {
      if (isOperator(elements.get(position)) && isStore(elements.get(after(position)))) {
        find(new Operands(method));
        break;
      }
    }
  }

  /** Returns whether an instruction is the load, the operator or the store of a sum. */
  public boolean includes(int position) {
    return parts.get(position);
  }

  /** Returns whether values of a type are added with no conversion. */
  static boolean isNumber(TypeKind kind) {
    return NUMBERS.contains(kind);
  }

  static boolean subtracts(Opcode operator) {
    return SUBTRACTIONS.contains(operator);
  }

  private void find(Operands operands) {
    List<Augend> open = new ArrayList<>();
    for (int position = 0; position < elements.size(); position++) {
      CodeElement element = elements.get(position);
      if (element instanceof OperatorInstruction operator && isOperator(operator)) {
        int depth = operands.depth() - operator.typeKind().slotSize();
        for (Augend augend : open) {
          if (augend.depth() == depth) {
            consider(augend.position(), position);
          }
        }
      }
      int intact = pass(element, operands);
      while (!open.isEmpty() && open.getLast().depth() > intact) {
        open.removeLast();
      }
      if (isLoad(position)) {
        open.add(new Augend(position, operands.depth()));
      }
    }
  }

  /** Returns how many slots at the bottom of the stack an element neither changes nor copies. */
  private static int pass(CodeElement element, Operands operands) {
    int before = operands.depth();
    int untouched = operands.pass(element);
    if (element instanceof OperatorInstruction) {
      return Math.min(untouched, operands.depth() - 1);
    }
    if (element instanceof Instruction copy
        && (copy.opcode() == Opcode.DUP || copy.opcode() == Opcode.DUP2)) {
      return before - (operands.depth() - before);
    }
    return element instanceof LabelTarget ? operands.depth() : untouched;
  }

  private void consider(int load, int operator) {
    int store = after(operator);
    boolean same =
        elements.get(load) instanceof FieldInstruction get
            ? elements.get(store) instanceof FieldInstruction put
                && isStore(put)
                && Objects.equals(summed.apply(get), summed.apply(put))
            : elements.get(store) instanceof ArrayStoreInstruction set
                && set.typeKind() == ((ArrayLoadInstruction) elements.get(load)).typeKind();
    if (same && isClosed(load, operator)) {
      parts.set(load);
      parts.set(operator);
      parts.set(store);
    }
  }

  /** Returns whether no jump leads into or out of the code between two positions. */
  private boolean isClosed(int first, int last) {
    Set<Label> inside = new HashSet<>();
    boolean jumps = false;
    for (int position = first; position < last; position++) {
      if (elements.get(position) instanceof LabelTarget target) {
        inside.add(target.label());
      }
      jumps |= !PinnableLoops.targetsOf(elements.get(position)).isEmpty();
    }
    for (int position = 0; position < elements.size() && (jumps || !inside.isEmpty()); position++) {
      for (Label target : PinnableLoops.targetsOf(elements.get(position))) {
        if (inside.contains(target) != (position > first && position < last)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns whether it loads such a number, and leaves the place for a store on the stack. */
  private boolean isLoad(int position) {
    if (elements.get(position) instanceof ArrayLoadInstruction load) {
      return isNumber(load.typeKind()) && has(before(position), Opcode.DUP2);
    }
    if (!(elements.get(position) instanceof FieldInstruction get)
        || isStore(get)
        || !isNumber(TypeKind.from(get.typeSymbol()))) {
      return false;
    }
    return summed.apply(get) != null
        && (get.opcode() == Opcode.GETSTATIC || repeatsReceiver(before(position)));
  }

  private boolean repeatsReceiver(int position) {
    return has(position, Opcode.DUP)
        || (position > 0
            && elements.get(position) instanceof LoadInstruction second
            && elements.get(before(position)) instanceof LoadInstruction first
            && first.slot() == second.slot());
  }

  private boolean has(int position, Opcode opcode) {
    return elements.get(position) instanceof Instruction found && found.opcode() == opcode;
  }

  private static boolean isOperator(CodeElement element) {
    return element instanceof OperatorInstruction operator
        && (ADDITIONS.contains(operator.opcode()) || subtracts(operator.opcode()));
  }

  private static boolean isStore(CodeElement element) {
    return element instanceof ArrayStoreInstruction
        || (element instanceof FieldInstruction put
            && (put.opcode() == Opcode.PUTFIELD || put.opcode() == Opcode.PUTSTATIC));
  }

  private int before(int position) {
    int previous = position - 1;
    while (previous > 0 && elements.get(previous) instanceof LineNumber) {
      previous--;
    }
    return previous;
  }

  private int after(int position) {
    int next = position + 1;
    while (elements.get(next) instanceof LineNumber) {
      next++;
    }
    return next;
  }
}
