package org.weftsim.weaver.process;

import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.IncrementInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weftsim.weaver.code.Methods;

/** Which locals of a method may still be read. Positions are indices into its list of elements. */
final class Liveness {
  private final List<CodeElement> elements;
  private final Map<Label, Integer> positions = new HashMap<>();
  private final List<ExceptionCatch> handlers = new ArrayList<>();
  private final BitSet[] before;

  Liveness(List<CodeElement> elements) {
    this.elements = elements;
    this.before = new BitSet[elements.size() + 1];
    Arrays.setAll(before, _ -> new BitSet());
    for (int position = 0; position < elements.size(); position++) {
      if (elements.get(position) instanceof LabelTarget target) {
        positions.put(target.label(), position);
      } else if (elements.get(position) instanceof ExceptionCatch handler) {
        handlers.add(handler);
      }
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int position = elements.size() - 1; position >= 0; position--) {
        BitSet live = liveBefore(position);
        changed |= !live.equals(before[position]);
        before[position] = live;
      }
    }
  }

  /** Returns whether a local may be read after a call, whether that returns or throws. */
  boolean isLiveAt(int call, int slot) {
    return before[call].get(slot);
  }

  boolean isLiveAt(Label label, int slot) {
    return before[positionOf(label)].get(slot);
  }

  /** Returns the handlers that cover a position. */
  List<Label> handlersAt(int position) {
    List<Label> covering = new ArrayList<>();
    for (ExceptionCatch handler : handlers) {
      if (isBetween(position, handler.tryStart(), handler.tryEnd())) {
        covering.add(handler.handler());
      }
    }
    return covering;
  }

  /** Returns whether a position lies from one label up to another. */
  boolean isBetween(int position, Label start, Label end) {
    return positionOf(start) <= position && position < positionOf(end);
  }

  private int positionOf(Label label) {
    return positions.getOrDefault(label, elements.size());
  }

  private BitSet liveBefore(int position) {
    CodeElement element = elements.get(position);
    BitSet live = new BitSet();
    if (goesOn(element)) {
      live.or(before[position + 1]);
    }
    if (!(element instanceof Instruction)) {
      return live;
    }
    Methods.jumpTargets(element).forEach(target -> live.or(before[positionOf(target)]));
    if (element instanceof StoreInstruction store) {
      live.clear(store.slot());
    } else if (element instanceof LoadInstruction load) {
      live.set(load.slot());
    } else if (element instanceof IncrementInstruction increment) {
      live.set(increment.slot());
    }
    handlersAt(position).forEach(handler -> live.or(before[positionOf(handler)]));
    return live;
  }

  /** Returns whether the element after one may follow it. */
  static boolean goesOn(CodeElement element) {
    return !(element instanceof Instruction instruction)
        || switch (instruction.opcode().kind()) {
          case RETURN, THROW_EXCEPTION, TABLE_SWITCH, LOOKUP_SWITCH -> false;
          default -> instruction.opcode() != Opcode.GOTO && instruction.opcode() != Opcode.GOTO_W;
        };
  }
}
