package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_Object;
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
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Operands;

/**
 * Keeps a word beside each local that carries a flyweight from one turn of a loop to the next, as
 * in the walk of a linked list. The JIT cannot remove an object that crosses a back edge, but it
 * can remove one that is made from the word at each use.
 *
 * <p>Every store of a flyweight or null sets the word, so it is right wherever the local has a
 * flyweight's type. An unmarked object may still be on the heap, and then its word is zero and the
 * local serves. Otherwise the local is emptied, so that the flyweight does not outlive the turn.
 */
final class Cursors {
  private record LoopHead(int position, List<ClassDesc> locals) {}

  /** HotSpot's FreqInlineSize, in bytes. */
  private static final int LONGEST_INLINED = 325;

  private final Schema schema;
  private final int firstWord;
  private final boolean isInCopy;
  private final List<Integer> slots = new ArrayList<>();

  /**
   * The locals that are read somewhere as a wider type, which takes no word, so none is emptied.
   */
  private final BitSet widened = new BitSet();

  /** Finds the cursors of a method; their words take the locals from {@code firstWord} on. */
  Cursors(Schema schema, MethodModel method, List<CodeElement> elements, int firstWord) {
    this.schema = schema;
    this.firstWord = firstWord;
    this.isInCopy = Schema.isCopy(method.parent().orElseThrow().thisClass().asSymbol());
    Operands operands = new Operands(method);
    Map<Label, LoopHead> heads = new HashMap<>();
    Map<Integer, Integer> lastStores = new HashMap<>();
    List<Integer> spills = new ArrayList<>();
    for (int position = 0; position < elements.size(); position++) {
      CodeElement element = elements.get(position);
      if (element instanceof StoreInstruction store && Operands.isUnconstructed(operands.peek(0))) {
        spills.add(store.slot());
      } else if (element instanceof LoadInstruction load
          && load.typeKind() == TypeKind.REFERENCE
          && isWide(operands.locals().get(load.slot()))) {
        widened.set(load.slot());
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
      } else {
        code.lconst_0().lstore(wordOf(slot));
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
      } else if (isLoneUnmarked(type)) {
        Label onHeap = code.newLabel();
        Label done = code.newLabel();
        code.lload(wordOf(load.slot())).lconst_0().lcmp().ifeq(onHeap);
        Members.newView(code, type, wordOf(load.slot()));
        code.goto_(done).labelBinding(onHeap).with(load).labelBinding(done);
        return;
      }
    }
    code.with(load);
  }

  void store(CodeBuilder code, StoreInstruction store, ClassDesc type) {
    if (slots.contains(store.slot())) {
      if (schema.flyweightBase(type) != null) {
        setWord(code.dup(), store.slot(), type);
      } else {
        code.lconst_0().lstore(wordOf(store.slot()));
        if (isLoneUnmarked(type) && !widened.get(store.slot())) {
          keepWordOnly(code, store.slot(), type);
        }
      }
    }
    code.with(store);
  }

  /** Replaces the object on the stack with null if it has a word, which the cursor then has. */
  private void keepWordOnly(CodeBuilder code, int slot, ClassDesc type) {
    Label empty = code.newLabel();
    Label done = code.newLabel();
    code.dup().ifnull(empty);
    code.dup().getfield(type, "weft$ref", CD_long).dup2().lstore(wordOf(slot));
    code.lconst_0().lcmp().ifeq(done);
    code.labelBinding(empty).pop().aconst_null().labelBinding(done);
  }

  /** A copy is woven once for all models, so it cannot know that a class has no subclass. */
  private boolean isLoneUnmarked(ClassDesc type) {
    return !isInCopy
        && schema.kind(type) == Kind.MOVABLE
        && schema.concreteClasses(type).equals(List.of(type));
  }

  private boolean isWide(ClassDesc type) {
    return type.equals(CD_Object)
        || ModelClasses.nameOf(type).equals(ModelClasses.NUMBER)
        || schema.isInterface(type)
        || (schema.kind(type) == Kind.MOVABLE && !isLoneUnmarked(type));
  }

  private void addCarried(LoopHead head, Map<Integer, Integer> lastStores) {
    for (int slot = 0; slot < head.locals().size(); slot++) {
      if (lastStores.getOrDefault(slot, -1) > head.position()
          && (schema.hasOneClass(head.locals().get(slot))
              || isLoneUnmarked(head.locals().get(slot)))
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
