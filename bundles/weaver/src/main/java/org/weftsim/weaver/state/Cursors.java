package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_long;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Keeps a word beside each local that carries a flyweight from one turn of a loop to the next, as
 * in the walk of a linked list. The JIT cannot remove an object that crosses a back edge, but it
 * can remove one that is made from the word at each use.
 *
 * <p>Every store of a flyweight or null sets the word, so it is right wherever the local has a
 * flyweight's type.
 */
final class Cursors {
  private record LoopHead(int position, List<ClassDesc> locals) {}

  /** HotSpot's FreqInlineSize, in bytes. */
  private static final int LONGEST_INLINED = 325;

  private final Schema schema;
  private final int firstWord;
  private final List<Integer> slots = new ArrayList<>();

  /** Finds the cursors of a method; their words take the locals from {@code firstWord} on. */
  Cursors(Schema schema, MethodModel method, List<CodeElement> elements, int firstWord) {
    this.schema = schema;
    this.firstWord = firstWord;
    Operands operands = new Operands(method);
    Map<Label, LoopHead> heads = new HashMap<>();
    Map<Integer, Integer> lastStores = new HashMap<>();
    List<Integer> spills = new ArrayList<>();
    for (int position = 0; position < elements.size(); position++) {
      CodeElement element = elements.get(position);
      if (element instanceof StoreInstruction store && Operands.isUnconstructed(operands.peek(0))) {
        spills.add(store.slot());
      }
      operands.pass(element);
      if (element instanceof LabelTarget target) {
        heads.put(target.label(), new LoopHead(position, operands.locals()));
      } else if (element instanceof StoreInstruction store) {
        lastStores.put(store.slot(), position);
      } else if (element instanceof BranchInstruction branch) {
        LoopHead head = heads.get(branch.target());
        if (head != null) {
          addCarried(head, lastStores);
        }
      }
    }
    // Such a local turns into a flyweight with no store, when its object is constructed.
    slots.removeAll(spills);
  }

  /** Returns the first local after the words. */
  int end() {
    return firstWord + 2 * slots.size();
  }

  /** Emits the setting of the words of parameters. */
  void enter(CodeBuilder code, List<ClassDesc> parameters) {
    for (int slot : slots) {
      if (slot < parameters.size() && schema.flyweightBase(parameters.get(slot)) != null) {
        setWord(code.aload(slot), slot, parameters.get(slot));
      }
    }
  }

  /**
   * Emits the end of a method. One with cursors is made too long to be inlined: far down in its
   * caller the JIT might run out of its allowance for inlining, and then every turn would allocate.
   */
  void leave(CodeBuilder code, int originalBytes) {
    if (!slots.isEmpty() && originalBytes <= LONGEST_INLINED) {
      for (int length = originalBytes; length < LONGEST_INLINED; length++) {
        code.nop();
      }
      code.athrow();
    }
  }

  void load(CodeBuilder code, LoadInstruction load, Operands operands) {
    if (load.typeKind() == TypeKind.REFERENCE && slots.contains(load.slot())) {
      ClassDesc type = operands.locals().get(load.slot());
      if (schema.hasOneClass(type)) {
        code.lload(wordOf(load.slot())).invokestatic(type, Linkage.OF_WORD, type(type, CD_long));
        return;
      }
    }
    code.with(load);
  }

  void store(CodeBuilder code, StoreInstruction store, ClassDesc type) {
    if (slots.contains(store.slot())) {
      if (type.equals(Operands.NULL)) {
        code.lconst_0().lstore(wordOf(store.slot()));
      } else if (schema.flyweightBase(type) != null) {
        setWord(code.dup(), store.slot(), type);
      }
    }
    code.with(store);
  }

  private void addCarried(LoopHead head, Map<Integer, Integer> lastStores) {
    for (int slot = 0; slot < head.locals().size(); slot++) {
      if (lastStores.getOrDefault(slot, -1) > head.position()
          && schema.hasOneClass(head.locals().get(slot))
          && !slots.contains(slot)) {
        slots.add(slot);
      }
    }
  }

  private void setWord(CodeBuilder code, int slot, ClassDesc type) {
    Values.wordOf(code, Objects.requireNonNull(schema.flyweightBase(type)));
    code.lstore(wordOf(slot));
  }

  private int wordOf(int slot) {
    return firstWord + 2 * slots.indexOf(slot);
  }
}
