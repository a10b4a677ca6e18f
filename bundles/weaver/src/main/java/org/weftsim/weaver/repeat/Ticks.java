package org.weftsim.weaver.repeat;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.LabelTarget;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weftsim.weaver.code.Methods;

/** Makes one method spend fuel, so that an engine can get its thread back from endless code. */
final class Ticks implements CodeTransform {
  private final boolean onEntry;
  private final Map<Label, CountedLoop> prepaid = new HashMap<>();
  private final Set<Label> passed = new HashSet<>();

  Ticks(MethodModel method, boolean onEntry) {
    this.onEntry = onEntry;
    findCountedLoops(Methods.code(method));
  }

  @Override
  public void atStart(CodeBuilder code) {
    if (onEntry) {
      tick(code);
    }
  }

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    if (element instanceof LabelTarget target) {
      CountedLoop loop = prepaid.get(target.label());
      if (loop == null) {
        passed.add(target.label());
      } else {
        loop.test().forEach(code::with);
        Targets.call(code, Targets.FUEL, "spend", "(II)V");
      }
    } else if (element instanceof Instruction && !Collections.disjoint(passed, targets(element))) {
      tick(code);
    }
    code.with(element);
  }

  private static void tick(CodeBuilder code) {
    Targets.call(code, Targets.THREAD, "tick", "()V");
  }

  /** The payment goes before the label, so nothing but the loop itself may name that label. */
  private void findCountedLoops(List<CodeElement> code) {
    Map<Label, Integer> uses = new HashMap<>();
    for (CodeElement element : code) {
      targets(element).forEach(label -> uses.merge(label, 1, Integer::sum));
    }
    Map<Label, Integer> positions = new HashMap<>();
    for (int i = 0; i < code.size(); i++) {
      if (code.get(i) instanceof LabelTarget target) {
        positions.put(target.label(), i);
      } else if (code.get(i) instanceof BranchInstruction jump && jump.opcode() == Opcode.GOTO) {
        Integer head = positions.get(jump.target());
        if (head != null && uses.getOrDefault(jump.target(), 0) == 1) {
          CountedLoop.match(code.subList(head, i + 1))
              .ifPresent(loop -> prepaid.put(jump.target(), loop));
        }
      }
    }
  }

  private static List<Label> targets(CodeElement element) {
    return element instanceof ExceptionCatch handler
        ? List.of(handler.tryStart(), handler.tryEnd(), handler.handler())
        : Methods.jumpTargets(element);
  }
}
