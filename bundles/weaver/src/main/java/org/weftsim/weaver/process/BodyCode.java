package org.weftsim.weaver.process;

import static java.lang.constant.ConstantDescs.CD_Number;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_Throwable;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Boxes;
import org.weftsim.weaver.code.Operands;

/**
 * Emits the body of a split method: its own code, and these additions.
 *
 * <pre>
 *   if (frame != null) { restore what frame.point keeps; goto its resumption }
 *   ...
 *   result = call();
 *   if (suspending) { save the locals and operands; return }
 *   goto done
 * resumption:
 *   result = the outcome, or throw it
 * done:
 * </pre>
 *
 * <p>The resumption lies where the call does, so the same handlers catch what it throws.
 */
final class BodyCode {
  private static final ClassDesc ITERATOR = ClassDesc.of("java.util.Iterator");
  private static final ClassDesc ITERABLE = ClassDesc.of("java.lang.Iterable");

  private final ModelClasses classes;
  private final WaitGraph graph;
  private final SplitMethod split;
  private final MethodWaits waits;
  private final FrameLayout layout;
  private final CodeBuilder code;
  private final List<Label> resumptions = new ArrayList<>();
  private final int firstAdded;
  private final int frame;
  private final int outcome;
  private final int scratch;

  BodyCode(ModelClasses classes, WaitGraph graph, SplitMethod split, CodeBuilder code) {
    this.classes = classes;
    this.graph = graph;
    this.split = split;
    this.waits = split.waits();
    this.layout = split.layout();
    this.code = code;
    this.firstAdded = Operands.slotsOf(MethodTypeDesc.of(CD_void, split.arguments()));
    int ownLocals = ((CodeAttribute) split.method().code().orElseThrow()).maxLocals();
    this.frame = Math.max(ownLocals, firstAdded + 2);
    this.outcome = frame + 1;
    this.scratch = frame + 2;
    waits.points().forEach(_ -> resumptions.add(code.newLabel()));
  }

  /** Emits it all; {@code others} takes the elements that need no change here. */
  void emit(CodeTransform others) {
    enter();
    List<CodeElement> elements = waits.elements();
    int next = 0;
    for (int position = 0; position < elements.size(); position++) {
      CodeElement element = elements.get(position);
      boolean keepsIterator = waits.makesKeptIterator(position);
      if (keepsIterator && !isPoint(next, position)) {
        code.dup().with(element);
        code.invokestatic(
            TaskRuntime.KEPT_ITERATOR, "of", MethodTypeDesc.of(ITERATOR, ITERABLE, ITERATOR));
      } else if (isPoint(next, position)) {
        callAt(next++, (InvokeInstruction) element);
      } else if (!waits.isDeferred(position)) {
        others.accept(code, element);
      } else if (element instanceof InvokeInstruction constructor) {
        constructLate(constructor, waits.isDuplicated(position));
      } else {
        code.aconst_null();
      }
    }
  }

  private boolean isPoint(int number, int position) {
    return number < resumptions.size() && waits.points().get(number).call().position() == position;
  }

  /** The added parameters make way, since the method's own locals have their slots. */
  private void enter() {
    Label beginning = code.newLabel();
    code.aload(firstAdded).astore(frame).aload(firstAdded + 1).astore(outcome);
    code.aload(frame).ifnull(beginning);
    List<Label> restores = dispatch(code.aload(frame), resumptions.size());
    for (int number = 0; number < restores.size(); number++) {
      code.labelBinding(restores.get(number));
      restore(waits.points().get(number));
      code.goto_(resumptions.get(number));
    }
    code.labelBinding(beginning);
  }

  /** Emits a jump by the point of the frame on the stack, and returns the labels to bind. */
  static List<Label> dispatch(CodeBuilder code, int points) {
    List<Label> labels = new ArrayList<>();
    List<SwitchCase> cases = new ArrayList<>();
    for (int number = 0; number < points; number++) {
      labels.add(code.newLabel());
      cases.add(SwitchCase.of(number, labels.getLast()));
    }
    if (points == 1) {
      code.pop();
    } else {
      code.getfield(TaskRuntime.FRAME, "point", CD_int).tableswitch(labels.getLast(), cases);
    }
    return labels;
  }

  private void restore(WaitPoint point) {
    IdentityHashMap<WaitPoint.Value, FrameLayout.Field> places = layout.placesAt(point);
    for (WaitPoint.Value local : point.locals()) {
      if (!layout.fixed().containsKey(local.slot())) {
        load(places.get(local));
        code.storeLocal(TypeKind.from(local.type()), local.slot());
      }
    }
    point.stack().forEach(operand -> load(places.get(operand)));
  }

  private void load(FrameLayout.@Nullable Field field) {
    if (field == null) {
      code.aconst_null();
      return;
    }
    code.aload(frame).getfield(layout.frame(), field.name(), field.type());
    if (field.type().isClassOrInterface()
        && classes.isSubtype(ModelClasses.nameOf(field.type()), "java/lang/Throwable")
        && waits.changesExceptions()) {
      code.invokestatic(TaskRuntime.FRAME, "thaw", MethodTypeDesc.of(CD_Throwable, CD_Throwable));
      code.checkcast(field.type());
    }
  }

  private void callAt(int number, InvokeInstruction call) {
    WaitPoint point = waits.points().get(number);
    ClassDesc result = call.typeSymbol().returnType();
    Label done = code.newLabel();
    if (graph.needsAnnouncing(point.call())) {
      TaskRuntime.announce(code, call, scratch);
    } else {
      code.with(call);
    }
    TaskRuntime.loadIsSuspending(code).ifeq(done);
    TaskRuntime.drop(code, result);
    save(number, point);
    TaskRuntime.loadZero(code, split.result());
    code.return_(TypeKind.from(split.result()));
    code.labelBinding(resumptions.get(number)).aload(outcome);
    toResult(result);
    code.labelBinding(done);
  }

  private void save(int number, WaitPoint point) {
    code.iconst_0();
    code.invokestatic(
        TaskRuntime.SUSPENSION, "setUnderWay", MethodTypeDesc.of(CD_void, CD_boolean));
    findFrame();
    IdentityHashMap<WaitPoint.Value, FrameLayout.Field> places = layout.placesAt(point);
    for (WaitPoint.Value operand : point.stack().reversed()) {
      FrameLayout.Field field = places.get(operand);
      if (field == null) {
        code.pop();
      } else if (TypeKind.from(field.type()).slotSize() == 1) {
        put(code.aload(scratch).swap(), field);
      } else {
        put(code.aload(scratch).dup_x2().pop(), field);
      }
    }
    for (WaitPoint.Value local : point.locals()) {
      FrameLayout.Field field = places.get(local);
      if (field != null) {
        put(code.aload(scratch).loadLocal(TypeKind.from(local.type()), local.slot()), field);
      }
    }
    // What an earlier point left must not keep garbage alive.
    for (FrameLayout.Field field : layout.shared()) {
      if (!field.type().isPrimitive() && !places.containsValue(field)) {
        put(code.aload(scratch).aconst_null(), field);
      }
    }
    code.aload(scratch).loadConstant(number).aload(frame);
    code.invokevirtual(
        TaskRuntime.FRAME, "saved", MethodTypeDesc.of(CD_void, CD_int, TaskRuntime.FRAME));
  }

  private void findFrame() {
    Label found = code.newLabel();
    code.aload(frame).dup().ifnonnull(found).pop().new_(layout.frame()).dup();
    layout.fixed().forEach((slot, field) -> code.loadLocal(TypeKind.from(field.type()), slot));
    code.invokespecial(layout.frame(), INIT_NAME, layout.constructor());
    code.labelBinding(found).astore(scratch);
  }

  private void put(CodeBuilder loaded, FrameLayout.Field field) {
    loaded.putfield(layout.frame(), field.name(), field.type());
  }

  private void toResult(ClassDesc type) {
    TypeKind kind = TypeKind.from(type);
    if (kind == TypeKind.VOID || kind == TypeKind.REFERENCE || kind == TypeKind.BOOLEAN) {
      code.invokestatic(TaskRuntime.FRAME, "resultOf", MethodTypeDesc.of(CD_Object, CD_Object));
      if (kind == TypeKind.VOID) {
        code.pop();
      } else {
        Boxes.unbox(code, type);
      }
    } else {
      ClassDesc wide = kind.asLoadable().upperBound();
      code.invokestatic(TaskRuntime.FRAME, "numberOf", MethodTypeDesc.of(CD_Number, CD_Object));
      code.invokevirtual(CD_Number, wide.displayName() + "Value", MethodTypeDesc.of(wide));
    }
  }

  /** Replaces the nulls that have stood for an object with the object. */
  private void constructLate(InvokeInstruction constructor, boolean duplicated) {
    TaskRuntime.belowArguments(
        code,
        constructor,
        scratch,
        () -> {
          if (duplicated) {
            code.pop2().new_(constructor.owner()).dup();
          } else {
            code.pop().new_(constructor.owner());
          }
        });
  }
}
