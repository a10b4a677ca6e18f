package org.weftsim.weaver.process;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.IncrementInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LocalVariable;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.constant.ClassDesc;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Operands;

/** The points at which one method may suspend, and the code that has to change on their account. */
final class MethodWaits {
  private final ModelClasses classes;
  private final List<CodeElement> elements;
  private final Liveness liveness;
  private final List<LocalVariable> variables = new ArrayList<>();
  private final List<WaitPoint> points = new ArrayList<>();

  /** The types of the objects that have been made but not constructed at some point. */
  private final Set<ClassDesc> unconstructed = new HashSet<>();

  /** The type of the object that each {@code new} makes and each constructor is called on. */
  private final Map<Integer, ClassDesc> subjects = new HashMap<>();

  /** The constructor calls whose object also lies below them on the stack. */
  private final Set<Integer> duplicated = new HashSet<>();

  MethodWaits(ModelClasses classes, MethodModel method, List<WaitGraph.Call> calls) {
    this.classes = classes;
    this.elements = Methods.code(method);
    this.liveness = new Liveness(elements);
    Operands operands = new Operands(method);
    Deque<WaitGraph.Call> ahead = new ArrayDeque<>(calls);
    for (int position = 0; position < elements.size(); position++) {
      CodeElement element = elements.get(position);
      if (element instanceof LocalVariable variable) {
        variables.add(variable);
      } else if (element instanceof InvokeInstruction call && call.name().equalsString(INIT_NAME)) {
        noteConstruction(position, operands, Operands.slotsOf(call.typeSymbol()));
      }
      operands.pass(element);
      if (element instanceof NewObjectInstruction) {
        subjects.put(position, operands.peek(0));
      } else if (!ahead.isEmpty() && ahead.element().position() == position) {
        points.add(pointAfter(ahead.remove(), operands));
      }
    }
  }

  List<CodeElement> elements() {
    return elements;
  }

  List<WaitPoint> points() {
    return points;
  }

  /**
   * Returns whether an element makes or constructs an object with a wait in between, as in {@code
   * new Job(store.take())}. No frame can hold such an object, so it is made late.
   */
  boolean isDeferred(int position) {
    return unconstructed.contains(subjects.get(position));
  }

  boolean isDuplicated(int construction) {
    return duplicated.contains(construction);
  }

  /** Returns whether an element gets an iterator that may be in use at a point. */
  boolean makesKeptIterator(int position) {
    if (!(elements.get(position) instanceof InvokeInstruction call)
        || !call.name().equalsString("iterator")
        || !call.type().equalsString("()Ljava/util/Iterator;")
        || call.opcode() == Opcode.INVOKESTATIC
        || !classes.isSubtype(call.owner().asInternalName(), "java/lang/Iterable")) {
      return false;
    }
    if (!(Methods.instructionAfter(elements, position) instanceof StoreInstruction store)) {
      return true;
    }
    int stores = 0;
    for (int next = position + 1; next < elements.size() && stores < 2; next++) {
      if (elements.get(next) instanceof StoreInstruction other && other.slot() == store.slot()) {
        stores++;
      } else if (isPoint(next) && liveness.isLiveAt(next, store.slot())) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the method ever assigns a local. */
  boolean assigns(int slot) {
    return elements.stream()
        .anyMatch(
            element ->
                (element instanceof StoreInstruction store && store.slot() == slot)
                    || (element instanceof IncrementInstruction step && step.slot() == slot));
  }

  /** Returns whether the method may change an exception, which one from state refuses. */
  boolean changesExceptions() {
    return elements.stream()
        .anyMatch(
            element ->
                element instanceof InvokeInstruction call
                    && (call.name().equalsString("addSuppressed")
                        || call.name().equalsString("initCause")));
  }

  private boolean isPoint(int position) {
    return points.stream().anyMatch(point -> point.call().position() == position);
  }

  private void noteConstruction(int position, Operands operands, int arguments) {
    ClassDesc subject = operands.peek(arguments);
    subjects.put(position, subject);
    if (operands.depth() > arguments + 1 && operands.peek(arguments + 1).equals(subject)) {
      duplicated.add(position);
    }
  }

  private WaitPoint pointAfter(WaitGraph.Call call, Operands operands) {
    List<WaitPoint.Value> locals = new ArrayList<>();
    List<ClassDesc> types = operands.locals();
    for (int slot = 0; slot < types.size(); slot++) {
      ClassDesc type = types.get(slot);
      Optional<LocalVariable> variable = variableAt(call.position(), slot);

      if (liveness.isLiveAt(call.position(), slot)) {
        locals.add(value(slot, type, variable, true));
      } else if (variable.isPresent() && isSet(variable.get(), type)) {
        locals.add(value(slot, type, variable, PlainData.includes(classes, type)));
      }
    }
    ClassDesc result =
        ((InvokeInstruction) elements.get(call.position())).typeSymbol().returnType();
    List<ClassDesc> slots = operands.stack();
    List<WaitPoint.Value> stack = new ArrayList<>();
    for (int slot = 0;
        slot < slots.size() - TypeKind.from(result).slotSize();
        slot += TypeKind.from(slots.get(slot)).slotSize()) {
      stack.add(value(-1, slots.get(slot), Optional.empty(), true));
    }
    return new WaitPoint(call, locals, stack);
  }

  /** A compiler's table may be generous, and an unset local reads as an {@code int}. */
  private static boolean isSet(LocalVariable variable, ClassDesc type) {
    return TypeKind.from(variable.typeSymbol()).asLoadable() == TypeKind.from(type);
  }

  private WaitPoint.Value value(
      int slot, ClassDesc type, Optional<LocalVariable> variable, boolean wanted) {
    String name = variable.map(found -> found.name().stringValue()).orElse("");
    if (Operands.isUnconstructed(type)) {
      unconstructed.add(type);
    }
    if (Operands.isUnconstructed(type) || type.equals(Operands.NULL)) {
      return new WaitPoint.Value(slot, CD_Object, CD_Object, name, false);
    } else if (type.isClassOrInterface() && classes.isInterface(ModelClasses.nameOf(type))) {
      // A stack map may name an interface for any object, since the JVM never checks those.
      return new WaitPoint.Value(
          slot, CD_Object, variable.map(LocalVariable::typeSymbol).orElse(CD_Object), name, wanted);
    }
    return new WaitPoint.Value(slot, type, type, name, wanted);
  }

  private Optional<LocalVariable> variableAt(int position, int slot) {
    return variables.stream()
        .filter(
            variable ->
                variable.slot() == slot
                    && liveness.isBetween(position, variable.startScope(), variable.endScope()))
        .findFirst();
  }
}
