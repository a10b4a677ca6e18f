package org.weftsim.weaver.verify;

import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LineNumber;
import java.lang.reflect.AccessFlag;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Reachability;

/** Checks what a method does. */
final class CodeRules {
  private static final Set<String> EXHAUSTION =
      Set.of(
          "java/lang/StackOverflowError",
          "java/lang/OutOfMemoryError",
          "java/lang/VirtualMachineError");

  private final ModelClasses classes;
  private final Reachability reach;
  private final ThirdPartyCalls thirdParty;

  CodeRules(ModelClasses classes, Reachability reach) {
    this.classes = classes;
    this.reach = reach;
    this.thirdParty = new ThirdPartyCalls(classes);
  }

  void check(MethodModel method, Consumer<String> refuse) {
    if (!reach.isLive(method) || Methods.owner(method).startsWith(LinkedClasses.PROCESS)) {
      return;
    }
    if (method.flags().has(AccessFlag.NATIVE)) {
      refuse.accept(
          Places.ofLine(method, 0)
              + ": native code cannot be rolled back; write it in Java, or call it from a"
              + " NativeLp");
    }
    Map<Label, String> handlers = new HashMap<>();
    String caught = null;
    int line = 0;
    for (CodeElement element : Methods.code(method)) {
      Optional<String> fault = Optional.empty();
      switch (element) {
        case LineNumber number -> line = number.line();
        case ExceptionCatch handler ->
            handler
                .catchType()
                .map(ClassEntry::asInternalName)
                .filter(EXHAUSTION::contains)
                .ifPresent(type -> handlers.put(handler.handler(), type));
        case LabelTarget target -> caught = handlers.get(target.label());
        case InvokeInstruction call -> fault = useFault(method, call.method());
        case FieldInstruction field ->
            fault = useFault(method, field.field()).or(() -> writeFault(method, field));
        case Instruction _ -> {
          fault =
              Optional.ofNullable(caught)
                  .map(
                      type ->
                          "catching "
                              + Places.ofClass(type)
                              + " depends on the machine and the engine; put a bound on the depth"
                              + " or the size");
          caught = null;
        }
        default -> {}
      }
      if (fault.isPresent()) {
        refuse.accept(Places.ofLine(method, line) + ": " + fault.get());
      }
    }
  }

  private Optional<String> useFault(MethodModel user, MemberRefEntry member) {
    String owner = member.owner().asInternalName();
    String name = member.name().stringValue();
    String type = member.type().stringValue();
    if (name.equals("parallelStream")
        && classes.isSubtype(owner, "java/util/Collection")
        && classes.contains(owner)) {
      owner = "java/util/Collection";
    }
    // A member that the model's class only inherits is the library's.
    for (; classes.contains(owner); owner = classes.superclass(owner)) {
      if (classes.declared(owner, name, type).isPresent()
          || classes.field(owner, name).isPresent()) {
        return Optional.empty();
      }
    }
    if (owner.startsWith("[") || isCallIntoEngine(user, owner)) {
      return Optional.empty();
    } else if (classes.library(owner).isEmpty()) {
      return Optional.of(
          Places.ofClass(owner)
              + " is no part of the model or the JDK; add its source to the model, or its jar with"
              + " --lib");
    }
    String shown = Places.ofClass(owner.substring(owner.lastIndexOf('/') + 1));
    String what = name.equals("<init>") ? "new " + shown : shown + "." + name;
    String brackets = type.startsWith("()") ? "()" : type.startsWith("(") ? "(...)" : "";
    Optional<String> fault;
    if (classes.thirdParty(owner).isEmpty()) {
      fault = LibraryRules.fault(owner, name, type, reach.inEvents(user));
    } else {
      fault = reach.inEvents(user) ? thirdParty.fault(owner, name, type) : Optional.empty();
    }
    return fault.map(text -> what + brackets + " " + text);
  }

  private static boolean isCallIntoEngine(MethodModel user, String owner) {
    String caller = user.parent().orElseThrow().thisClass().asInternalName();
    return owner.startsWith("org/weftsim/engine/Native")
        ? caller.equals(LinkedClasses.NATIVE_LP)
        : (owner.equals("org/weftsim/engine/Deferral")
                || owner.equals("org/weftsim/engine/TableRows"))
            && LinkedClasses.includes(caller);
  }

  private Optional<String> writeFault(MethodModel user, FieldInstruction field) {
    String owner = field.owner().asInternalName();
    return field.opcode() == Opcode.PUTSTATIC
            && reach.inEvents(user)
            && classes.field(owner, field.name().stringValue()).isEmpty()
        ? Optional.of("an event " + ThirdPartyCalls.staticWrite(field))
        : Optional.empty();
  }
}
