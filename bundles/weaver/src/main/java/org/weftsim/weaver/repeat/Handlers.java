package org.weftsim.weaver.repeat;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Keeps one method from catching what belongs to the engine: an unwinding, or the end of the stack
 * or the heap, which comes at another point in each engine. Entries ahead of the method's own throw
 * these on, and cost nothing until then. Locks go too: a model is sequential, and an unwinding
 * would leave them held.
 */
final class Handlers implements CodeTransform {
  private static final List<ClassDesc> ENGINES_OWN =
      List.of(
          ClassDesc.of("org.weftsim.engine.Unwind"), ClassDesc.of("java.lang.VirtualMachineError"));
  private static final Set<String> WIDE =
      Set.of(
          "java/lang/Throwable",
          "java/lang/Error",
          "java/lang/VirtualMachineError",
          "java/lang/StackOverflowError",
          "java/lang/OutOfMemoryError");

  private final List<Label> exits = new ArrayList<>();

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    if (element instanceof MonitorInstruction) {
      Targets.call(
          code,
          ClassDesc.of("java.util.Objects"),
          "requireNonNull",
          "(" + Targets.OBJECT + ")" + Targets.OBJECT);
      code.pop();
      return;
    }
    if (element instanceof ExceptionCatch handler && isWide(handler)) {
      Label exit = code.newLabel();
      exits.add(exit);
      for (ClassDesc type : ENGINES_OWN) {
        code.exceptionCatch(handler.tryStart(), handler.tryEnd(), exit, type);
      }
    }
    code.with(element);
  }

  @Override
  public void atEnd(CodeBuilder code) {
    for (Label exit : exits) {
      code.labelBinding(exit).athrow();
    }
  }

  private static boolean isWide(ExceptionCatch handler) {
    return handler.catchType().map(type -> WIDE.contains(type.asInternalName())).orElse(true);
  }
}
