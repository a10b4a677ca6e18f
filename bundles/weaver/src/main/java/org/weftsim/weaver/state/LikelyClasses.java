package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The classes whose new objects a class assigns to its own fields, as in {@code List<Job> jobs =
 * new ArrayList<>()}. A reader tests for these first, so the JIT knows what it gets.
 */
final class LikelyClasses {
  /** More tests than these would cost what they save. */
  private static final int MOST = 3;

  private final Map<String, List<ClassDesc>> byField = new HashMap<>();

  LikelyClasses(ClassModel model) {
    for (MethodModel method : model.methods()) {
      ClassDesc made = null;
      for (CodeElement element :
          method.code().isPresent() ? method.code().get() : List.<CodeElement>of()) {
        if (element instanceof FieldInstruction put && made != null && assigns(put, model)) {
          add(put.name().stringValue(), made);
        }
        made = element instanceof Instruction instruction ? madeBy(instruction) : made;
      }
    }
  }

  List<ClassDesc> of(Slot slot) {
    return byField.getOrDefault(slot.name(), List.of());
  }

  private void add(String field, ClassDesc type) {
    byField.putIfAbsent(field, new ArrayList<>());
    List<ClassDesc> known = byField.get(field);
    if (known.size() < MOST && !known.contains(type)) {
      known.add(type);
    }
  }

  private static boolean assigns(FieldInstruction access, ClassModel model) {
    return (access.opcode() == Opcode.PUTFIELD || access.opcode() == Opcode.PUTSTATIC)
        && access.owner().equals(model.thisClass());
  }

  private static @Nullable ClassDesc madeBy(Instruction instruction) {
    return instruction instanceof InvokeInstruction call && call.name().equalsString(INIT_NAME)
        ? call.owner().asSymbol()
        : null;
  }
}
