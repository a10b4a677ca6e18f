package org.weftsim.weaver.repeat;

import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.ConvertInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.IncrementInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.classfile.instruction.StackInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An innermost loop {@code for (...; i < bound; i++)} that does nothing but arithmetic over arrays.
 * It must end, because nothing else changes the index and the index cannot overflow.
 *
 * @param test the instructions that push the index and the bound, which have no effect
 */
record CountedLoop(List<Instruction> test) {
  /** Matches the code from a loop's label to its jump back, both included. */
  static Optional<CountedLoop> match(List<CodeElement> loop) {
    List<Instruction> code = new ArrayList<>();
    Set<Label> passed = new HashSet<>();
    for (CodeElement element : loop.subList(0, loop.size() - 1)) {
      if (element instanceof LabelTarget target) {
        passed.add(target.label());
      } else if (element instanceof BranchInstruction branch && passed.contains(branch.target())) {
        return Optional.empty();
      } else if (element instanceof Instruction instruction) {
        code.add(instruction);
      }
    }
    int end = 0;
    while (end < code.size() && isPure(code.get(end))) {
      end++;
    }
    boolean counted =
        end >= 2
            && end < code.size()
            && code.get(end) instanceof BranchInstruction exit
            && exit.opcode() == Opcode.IF_ICMPGE
            && !passed.contains(exit.target())
            && code.getFirst() instanceof LoadInstruction index
            && code.getLast() instanceof IncrementInstruction step
            && step.slot() == index.slot()
            && step.constant() == 1
            && isOneValue(code.subList(1, end))
            && isArrayArithmetic(code.subList(end, code.size() - 1), index.slot());
    return counted ? Optional.of(new CountedLoop(code.subList(0, end))) : Optional.empty();
  }

  private static boolean isPure(Instruction instruction) {
    return instruction instanceof LoadInstruction
        || instruction instanceof ConstantInstruction
        || instruction instanceof ArrayLoadInstruction
        || switch (instruction.opcode()) {
          case GETFIELD, GETSTATIC, ARRAYLENGTH, IADD, ISUB, IMUL -> true;
          default -> false;
        };
  }

  /** Returns whether pure code pushes one value and leaves the index below it alone. */
  private static boolean isOneValue(List<Instruction> bound) {
    int depth = 0;
    for (Instruction instruction : bound) {
      if (instruction instanceof LoadInstruction
          || instruction instanceof ConstantInstruction
          || instruction.opcode() == Opcode.GETSTATIC) {
        depth++;
      } else if (instruction.opcode() != Opcode.GETFIELD
          && instruction.opcode() != Opcode.ARRAYLENGTH) {
        depth--;
      }
      if (depth < 1) {
        return false;
      }
    }
    return depth == 1;
  }

  private static boolean isArrayArithmetic(List<Instruction> body, int index) {
    boolean usesArray = false;
    for (Instruction instruction : body) {
      usesArray |=
          instruction instanceof ArrayLoadInstruction
              || instruction instanceof ArrayStoreInstruction;
      if (!isArithmetic(instruction, index)) {
        return false;
      }
    }
    return usesArray;
  }

  private static boolean isArithmetic(Instruction instruction, int index) {
    if (instruction instanceof StoreInstruction store) {
      return store.slot() != index;
    } else if (instruction instanceof IncrementInstruction step) {
      return step.slot() != index;
    } else if (instruction instanceof InvokeInstruction call) {
      return call.owner().asInternalName().equals("java/lang/Math");
    }
    return isPure(instruction)
        || instruction instanceof OperatorInstruction
        || instruction instanceof ConvertInstruction
        || instruction instanceof StackInstruction
        || instruction instanceof BranchInstruction
        || instruction instanceof ReturnInstruction
        || instruction instanceof FieldInstruction
        || instruction instanceof ArrayStoreInstruction;
  }
}
