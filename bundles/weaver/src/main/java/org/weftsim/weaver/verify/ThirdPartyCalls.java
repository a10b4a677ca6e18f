package org.weftsim.weaver.verify;

import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LookupSwitchInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.classfile.instruction.TableSwitchInstruction;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;

/**
 * Looks into the third-party methods that events call, for what cannot be undone. It counts only
 * what a call is sure to do. Libraries are full of lazy tables and of fall-backs on the clock that
 * never run, and the modeller could not mend a refusal for those.
 */
final class ThirdPartyCalls {
  private final ModelClasses classes;
  private final Map<String, Optional<String>> faults = new HashMap<>();

  ThirdPartyCalls(ModelClasses classes) {
    this.classes = classes;
  }

  /** Returns "what it does; the fix" if no event may call a method. */
  Optional<String> fault(String owner, String name, String descriptor) {
    String key = owner + "." + name + descriptor;
    Optional<String> known = faults.putIfAbsent(key, Optional.empty());
    if (known != null) {
      return known;
    }
    Optional<String> fault = declaration(owner, name, descriptor).flatMap(this::faultIn);
    faults.put(key, fault);
    return fault;
  }

  /** Returns "what it does; the fix" for a write to one of a library's static fields. */
  static String staticWrite(FieldInstruction write) {
    return "writes "
        + Places.ofClass(write.owner().asInternalName())
        + "."
        + write.name()
        + ", and a library's static fields do not roll back; call it in build() or report(), or add"
        + " the library's source to the model";
  }

  private Optional<MethodModel> declaration(String owner, String name, String descriptor) {
    for (String type : classes.supertypes(owner)) {
      Optional<ClassModel> file = classes.thirdParty(type);
      if (file.isPresent()) {
        for (MethodModel method : file.get().methods()) {
          if (method.methodName().equalsString(name)
              && method.methodType().equalsString(descriptor)) {
            return Optional.of(method);
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> faultIn(MethodModel method) {
    Set<Label> passed = new HashSet<>();
    // While a jump's target is still ahead, the code may be skipped.
    Set<Label> ahead = new HashSet<>();
    for (CodeElement element : Methods.code(method)) {
      switch (element) {
        case LabelTarget target -> {
          passed.add(target.label());
          ahead.remove(target.label());
        }
        case BranchInstruction jump when !passed.contains(jump.target()) ->
            ahead.add(jump.target());
        case ReturnInstruction _, LookupSwitchInstruction _, TableSwitchInstruction _ -> {
          return Optional.empty();
        }
        case Instruction instruction when ahead.isEmpty() -> {
          Optional<String> fault = faultOf(instruction);
          if (fault.isPresent()) {
            return fault;
          }
        }
        default -> {}
      }
    }
    return Optional.empty();
  }

  private Optional<String> faultOf(Instruction instruction) {
    if (instruction instanceof FieldInstruction field) {
      if (field.opcode() == Opcode.PUTSTATIC) {
        return Optional.of(staticWrite(field));
      } else if (field.owner().name().equalsString("java/lang/System")) {
        return Optional.of(
            "uses System."
                + field.name()
                + " behind Weft's back, so an undone event would show; have it return a text, and"
                + " print that");
      }
    } else if (instruction instanceof InvokeInstruction call) {
      String owner = call.owner().asInternalName();
      String name = call.name().stringValue();
      String type = call.type().stringValue();
      return classes.thirdParty(owner).isPresent()
          ? fault(owner, name, type)
          : LibraryRules.thirdPartyFault(owner, name, type);
    }
    return Optional.empty();
  }
}
