package org.weftsim.weaver.process;

import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Operands;

/** Follows one method, to see which of the {@link CarriedClasses} it lets a reference out of. */
final class Escapes {
  private final ModelClasses classes;

  private final MethodModel method;
  private final Function<ClassDesc, Set<ClassDesc>> reach;
  private final List<CodeElement> elements;
  private final Operands operands;
  private final List<ClassDesc> arguments;
  private final Set<ClassDesc> carried;
  private @Nullable Liveness liveness;
  private int position;

  /**
   * Prepares to remove classes from {@code carried}.
   *
   * @param reach gives the candidates that a value of some type is or holds
   */
  Escapes(
      ModelClasses classes,
      MethodModel method,
      Set<ClassDesc> carried,
      Function<ClassDesc, Set<ClassDesc>> reach) {
    this.classes = classes;

    this.method = method;
    this.carried = carried;
    this.reach = reach;
    this.elements = Methods.code(method);
    this.operands = new Operands(method);
    this.arguments = operands.locals();
  }

  void dropEscaping() {
    boolean fallsIn = true;
    for (position = 0; position < elements.size(); position++) {
      CodeElement element = elements.get(position);
      if (element instanceof LabelTarget target && fallsIn) {
        checkJump(target.label());
      }
      List<ClassDesc> before = operands.stack();
      int untouched = operands.pass(element);
      if (element instanceof Instruction instruction) {
        int first = instruction instanceof ReturnInstruction ? 0 : untouched;
        List<ClassDesc> taken = before.subList(first, before.size());
        if (!Collections.disjoint(taken, carried)) {
          checkUse(instruction, taken);
        }
        Methods.jumpTargets(instruction).forEach(this::checkJump);
        if (!Collections.disjoint(operands.locals(), carried)) {
          liveness().handlersAt(position).forEach(this::checkLocals);
        }
        fallsIn = Liveness.goesOn(instruction);
      }
    }
  }

  private Liveness liveness() {
    if (liveness == null) {
      liveness = new Liveness(elements);
    }
    return liveness;
  }

  /** Where ways meet, a stack map may give a reference a wider type. */
  private void checkJump(Label target) {
    checkLocals(target);
    checkTypes(operands.stack(), operands.stackAt(target), _ -> true);
  }

  private void checkLocals(Label target) {
    checkTypes(
        operands.locals(), operands.localsAt(target), slot -> liveness().isLiveAt(target, slot));
  }

  private void checkTypes(List<ClassDesc> actual, List<ClassDesc> expected, IntPredicate counts) {
    for (int slot = 0; slot < Math.min(actual.size(), expected.size()); slot++) {
      ClassDesc type = actual.get(slot);
      if (carried.contains(type) && !type.equals(expected.get(slot)) && counts.test(slot)) {
        carried.remove(type);
      }
    }
  }

  private void checkUse(Instruction instruction, List<ClassDesc> taken) {
    switch (instruction.opcode().kind()) {
      case STORE, STACK, BRANCH -> {}
      case FIELD_ACCESS -> checkField((FieldInstruction) instruction, taken.getLast());
      case INVOKE -> checkCall((InvokeInstruction) instruction, taken);
      case INVOKE_DYNAMIC -> checkCapture((InvokeDynamicInstruction) instruction, taken);
      case RETURN ->
          dropUnless(
              !Methods.isLambda(method)
                  && taken.getLast().equals(method.methodTypeSymbol().returnType()),
              taken.getLast());
      default -> taken.forEach(carried::remove);
    }
  }

  private void checkField(FieldInstruction field, ClassDesc last) {
    boolean staysInside =
        field.opcode() == Opcode.PUTFIELD
            && carried.contains(field.owner().asSymbol())
            && field.typeSymbol().equals(last);
    dropUnless(field.opcode() == Opcode.GETFIELD || staysInside, last);
  }

  private void checkCall(InvokeInstruction call, List<ClassDesc> taken) {
    String owner = call.owner().asInternalName();
    String name = call.name().stringValue();
    if (Dispatch.isSpawn(call)) {
      checkSpawn(taken);
    } else if (call.opcode() == Opcode.INVOKEINTERFACE) {
      // A lambda may take an argument as a wider type, with no instruction to show it.
      taken.forEach(carried::remove);
    } else if (call.opcode() != Opcode.INVOKESTATIC) {
      dropUnless(
          call.owner().asSymbol().equals(taken.getFirst())
              && classes.contains(owner)
              && classes.declared(owner, name, call.type().stringValue()).isPresent(),
          taken.getFirst());
      checkArguments(taken.subList(1, taken.size()), call.typeSymbol());
    } else if (!(owner + "." + name).equals("java/util/Objects.requireNonNull")
        || Methods.instructionAfter(elements, position).opcode() != Opcode.POP) {
      checkArguments(taken, call.typeSymbol());
    }
  }

  private void checkArguments(List<ClassDesc> given, MethodTypeDesc type) {
    List<ClassDesc> slots = new ArrayList<>();
    for (ClassDesc parameter : type.parameterList()) {
      slots.addAll(Collections.nCopies(TypeKind.from(parameter).slotSize(), parameter));
    }
    checkTypes(given, slots, _ -> true);
  }

  private void checkCapture(InvokeDynamicInstruction site, List<ClassDesc> taken) {
    if (LambdaSite.bodyOf(site, classes).isPresent()
        && Methods.instructionAfter(elements, position) instanceof InvokeInstruction next
        && Dispatch.isSpawn(next)) {
      checkArguments(taken, site.typeSymbol());
      checkSpawn(taken);
    } else {
      taken.forEach(carried::remove);
    }
  }

  /** No state holds such an object, so an alias could only be in this method or in an argument. */
  private void checkSpawn(List<ClassDesc> given) {
    List<ClassDesc> kept = new ArrayList<>(arguments);
    kept.addAll(operands.stack());
    List<ClassDesc> locals = operands.locals();
    for (int slot = 0; slot < locals.size(); slot++) {
      if (liveness().isLiveAt(position, slot)) {
        kept.add(locals.get(slot));
      }
    }
    Set<ClassDesc> aliases = new HashSet<>();
    kept.stream().filter(carried::contains).map(reach).forEach(aliases::addAll);
    given.forEach(type -> dropUnless(Collections.disjoint(reach.apply(type), aliases), type));
  }

  private void dropUnless(boolean safe, ClassDesc type) {
    if (!safe) {
      carried.remove(type);
    }
  }
}
