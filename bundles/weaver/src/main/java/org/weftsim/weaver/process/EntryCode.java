package org.weftsim.weaver.process;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.Optional;
import org.weftsim.engine.Suspension;
import org.weftsim.weaver.code.Boxes;
import org.weftsim.weaver.code.Methods;

/**
 * Emits what stays under a split method's own signature. That calls the body, or, in a bridge or a
 * method reference, just passes the call on and needs no frame. If a library could be its caller,
 * it fails a wait whose call was not announced.
 */
final class EntryCode {
  private final WaitGraph graph;
  private final MethodModel method;
  private final CodeBuilder code;
  private final int announced;

  EntryCode(WaitGraph graph, MethodModel method, CodeBuilder code) {
    this.graph = graph;
    this.method = method;
    this.code = code;
    this.announced = ((CodeAttribute) method.code().orElseThrow()).maxLocals();
  }

  /** Returns whether a method is the compiler's or the weaver's, and only passes a call on. */
  static boolean forwards(MethodModel method) {
    boolean generated =
        method.flags().has(AccessFlag.BRIDGE)
            || (Methods.isLambda(method) && method.methodName().stringValue().contains("$weft$"));
    return generated
        && Methods.code(method).stream().filter(InvokeInstruction.class::isInstance).count() == 1;
  }

  void callBody(SplitMethod split) {
    begin();
    int slot = 0;
    for (ClassDesc type : split.arguments()) {
      code.loadLocal(TypeKind.from(type), slot);
      slot += TypeKind.from(type).slotSize();
    }
    split.callBody(code.aconst_null().aconst_null());
    end();
  }

  void forward() {
    begin();
    for (CodeElement element : Methods.code(method)) {
      if (element instanceof ReturnInstruction) {
        end();
      } else if (element instanceof InvokeInstruction call
          && graph.needsAnnouncing(graph.callsIn(method).getFirst())) {
        TaskRuntime.announce(code, call, announced + 1);
      } else {
        code.with(element);
      }
    }
  }

  private void begin() {
    Optional<String> name = graph.exposedName(method);
    if (name.isPresent()) {
      code.loadConstant(Suspension.codeOf(name.get()));
      code.invokestatic(
          TaskRuntime.SUSPENSION, "wasAnnounced", MethodTypeDesc.of(CD_boolean, CD_int));
      code.istore(announced);
    }
  }

  private void end() {
    if (graph.exposedName(method).isPresent()) {
      TaskRuntime.refuseWaitUnless(code.iload(announced));
    }
    ClassDesc result = method.methodTypeSymbol().returnType();
    for (LambdaSite lambda : graph.lambdasOf(method)) {
      if (!result.isPrimitive()
          && lambda.result().isPrimitive()
          && !lambda.result().equals(CD_void)) {
        replaceNull(Boxes.primitiveOf(result).orElse(lambda.result()));
      }
    }
    code.return_(TypeKind.from(result));
  }

  /** The lambda's class unboxes the result, even the one that means nothing. */
  private void replaceNull(ClassDesc primitive) {
    TaskRuntime.loadIsSuspending(code)
        .ifThen(
            block -> {
              TaskRuntime.loadZero(block.pop(), primitive);
              Boxes.box(block, primitive);
            });
  }
}
