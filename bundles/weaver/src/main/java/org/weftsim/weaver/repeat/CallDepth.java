package org.weftsim.weaver.repeat;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.ReturnInstruction;
import java.util.HashSet;
import java.util.Set;
import org.weftsim.weaver.code.Methods;

/**
 * Makes one method keep the thread's count of recursive calls. The method that catches an exception
 * puts the count right, since a handler in each frame would make a deep stack slow to unwind.
 */
final class CallDepth implements CodeTransform {
  private final boolean mayRecur;
  private final Set<Label> handlers = new HashSet<>();
  private int ownDepth;
  private boolean inHandler;

  CallDepth(MethodModel method, boolean mayRecur) {
    this.mayRecur = mayRecur;
    for (CodeElement element : Methods.code(method)) {
      if (element instanceof ExceptionCatch handler) {
        handlers.add(handler.handler());
      }
    }
  }

  @Override
  public void atStart(CodeBuilder code) {
    if (mayRecur || !handlers.isEmpty()) {
      ownDepth = code.allocateLocal(TypeKind.INT);
      Targets.call(code, Targets.THREAD, mayRecur ? "enter" : "currentDepth", "()I");
      code.istore(ownDepth);
    }
  }

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    if (element instanceof LabelTarget target) {
      inHandler |= handlers.contains(target.label());
    } else if (element instanceof Instruction && inHandler) {
      inHandler = false;
      Targets.call(code.iload(ownDepth), Targets.THREAD, "unwoundTo", "(I)V");
    }
    if (mayRecur && element instanceof ReturnInstruction) {
      Targets.call(code.iload(ownDepth).iconst_1().isub(), Targets.THREAD, "unwoundTo", "(I)V");
    }
    code.with(element);
  }
}
