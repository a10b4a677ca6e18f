package org.weftsim.weaver.state;

import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Operands;

/**
 * Finds the loops in which no stock can move, and the primitive arrays that stay the same
 * throughout each. Positions are indices into the method's list of elements.
 */
final class PinnableLoops {
  /**
   * An array that a loop gets from a local, or from a state field of {@code this} if one is given.
   */
  record Source(int local, @Nullable Slot field) {}

  /**
   * A loop, from its label to its last jump back.
   *
   * @param uses the source of each instruction that loads, stores or measures one, by position
   * @param reads the positions that read a state field of {@code this}
   */
  record Loop(int first, int last, Map<Integer, Source> uses, Set<Integer> reads) {}

  /** Pinning lengthens code, and the JIT leaves methods of over 8000 bytes alone. */
  private static final int LONGEST_METHOD = 1000;

  private final Schema schema;
  private final MethodModel method;
  private final List<CodeElement> elements;
  private final Map<Label, Integer> labels = new HashMap<>();

  private PinnableLoops(Schema schema, MethodModel method, List<CodeElement> elements) {
    this.schema = schema;
    this.method = method;
    this.elements = elements;
  }

  /** Returns such loops, if they have no loop inside, in order. */
  static List<Loop> of(Schema schema, MethodModel method, List<CodeElement> elements) {
    return ((CodeAttribute) method.code().orElseThrow()).codeLength() > LONGEST_METHOD
        ? List.of()
        : new PinnableLoops(schema, method, elements).find();
  }

  private List<Loop> find() {
    TreeMap<Integer, Integer> lastByFirst = new TreeMap<>();
    for (int position = 0; position < elements.size(); position++) {
      if (elements.get(position) instanceof LabelTarget target) {
        labels.put(target.label(), position);
      } else if (elements.get(position) instanceof BranchInstruction branch
          && labels.containsKey(branch.target())) {
        lastByFirst.put(labels.get(branch.target()), position);
      }
    }
    List<Loop> loops = new ArrayList<>();
    for (Map.Entry<Integer, Integer> span : lastByFirst.entrySet()) {
      int first = span.getKey();
      int last = span.getValue();
      if (lastByFirst.subMap(first + 1, last).isEmpty()
          && StockStability.holdsIn(elements.subList(first, last), schema.classes())
          && hasOneEntrance(first, last)) {
        Loop loop = trace(first, last);
        if (!loop.uses().isEmpty()) {
          loops.add(loop);
        }
      }
    }
    return loops;
  }

  private boolean hasOneEntrance(int first, int last) {
    for (int position = 0; position < elements.size(); position++) {
      if (position < first || position > last || elements.get(position) instanceof ExceptionCatch) {
        for (Label label : targetsOf(elements.get(position))) {
          int target = labels.getOrDefault(label, -1);
          if (target > first && target <= last) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Returns the labels that an element can pass control to. */
  static List<Label> targetsOf(CodeElement element) {
    return element instanceof ExceptionCatch handler
        ? List.of(handler.handler())
        : Methods.jumpTargets(element);
  }

  /** Follows each stack slot back to its source. Where paths join, all are forgotten. */
  private Loop trace(int first, int last) {
    List<Integer> changed = new ArrayList<>();
    for (CodeElement element : elements.subList(first, last)) {
      if (element instanceof StoreInstruction store) {
        changed.add(store.slot());
      }
    }
    Map<Integer, Source> uses = new TreeMap<>();
    Set<Integer> reads = new HashSet<>();
    Operands operands = new Operands(method);
    List<@Nullable Source> stack = new ArrayList<>();
    for (int position = 0; position <= last; position++) {
      CodeElement element = elements.get(position);
      int below = arrayDepth(element);
      if (position > first && below >= 0 && holdsPrimitives(operands.peek(below))) {
        Source source = stack.get(stack.size() - 1 - below);
        if (source != null && !changed.contains(source.local())) {
          uses.put(position, source);
        }
      }
      List<@Nullable Source> pushed = pushedBy(element, stack);
      if (element instanceof FieldInstruction && !pushed.isEmpty()) {
        reads.add(position);
      }
      int kept = operands.pass(element);
      stack.subList(Math.min(kept, stack.size()), stack.size()).clear();
      stack.addAll(pushed);
      while (stack.size() < operands.depth()) {
        stack.add(null);
      }
    }
    return new Loop(first, last, uses, reads);
  }

  private List<@Nullable Source> pushedBy(CodeElement element, List<@Nullable Source> stack) {
    List<@Nullable Source> pushed = new ArrayList<>();
    if (element instanceof LoadInstruction load && load.typeKind() == TypeKind.REFERENCE) {
      pushed.add(new Source(load.slot(), null));
    } else if (element instanceof Instruction copy && copy.opcode() == Opcode.DUP2) {
      pushed.addAll(stack.subList(stack.size() - 2, stack.size()));
    } else if (element instanceof FieldInstruction get
        && get.opcode() == Opcode.GETFIELD
        && !method.flags().has(AccessFlag.STATIC)
        && isFirstLocal(stack.getLast())) {
      Slot field = schema.slot(get);
      pushed.add(field == null ? null : new Source(0, field));
    }
    return pushed;
  }

  /** Returns how far below the top of the stack an instruction's array lies, or -1. */
  private static int arrayDepth(CodeElement element) {
    if (element instanceof ArrayStoreInstruction store) {
      return 1 + store.typeKind().slotSize();
    } else if (element instanceof ArrayLoadInstruction) {
      return 1;
    }
    return element instanceof Instruction other && other.opcode() == Opcode.ARRAYLENGTH ? 0 : -1;
  }

  private static boolean isFirstLocal(@Nullable Source source) {
    return source != null && source.local() == 0 && source.field() == null;
  }

  private static boolean holdsPrimitives(ClassDesc type) {
    return type.isArray() && type.componentType().isPrimitive();
  }
}
