package org.weftsim.weaver.code;

import static java.lang.constant.ConstantDescs.CD_Class;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.Attributes;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.attribute.StackMapFrameInfo;
import java.lang.classfile.attribute.StackMapFrameInfo.ObjectVerificationTypeInfo;
import java.lang.classfile.attribute.StackMapFrameInfo.SimpleVerificationTypeInfo;
import java.lang.classfile.attribute.StackMapFrameInfo.UninitializedVerificationTypeInfo;
import java.lang.classfile.attribute.StackMapFrameInfo.VerificationTypeInfo;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.ConvertInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.classfile.instruction.NewMultiArrayInstruction;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.classfile.instruction.NewPrimitiveArrayInstruction;
import java.lang.classfile.instruction.NewReferenceArrayInstruction;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.classfile.instruction.StackInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.classfile.instruction.TypeCheckInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Follows the types on the operand stack through a method, in one pass, from its stack map frames.
 * A long or a double takes two slots, and a narrower primitive or an unset local reads as {@code
 * int}.
 */
public final class Operands {
  /** The type of the null constant. */
  public static final ClassDesc NULL = ClassDesc.of("weft$Null");

  /** The type of {@code this} until a constructor has called {@code super}. */
  public static final ClassDesc EARLY_THIS = ClassDesc.of("weft$EarlyThis");

  private static final String UNCONSTRUCTED = "weft$New";

  private final ClassDesc self;
  private final CodeAttribute code;
  private final Map<Label, StackMapFrameInfo> frames = new HashMap<>();
  private final List<ClassDesc> locals = new ArrayList<>();
  private final List<ClassDesc> stack = new ArrayList<>();
  private int offset;
  private int untouched;

  public Operands(MethodModel method) {
    this.self = method.parent().orElseThrow().thisClass().asSymbol();
    this.code = (CodeAttribute) method.code().orElseThrow();
    if (!method.flags().has(AccessFlag.STATIC)) {
      locals.add(method.methodName().equalsString(INIT_NAME) ? EARLY_THIS : self);
    }
    for (ClassDesc parameter : method.methodTypeSymbol().parameterList()) {
      add(locals, parameter);
    }
    code.findAttribute(Attributes.stackMapTable())
        .ifPresent(table -> table.entries().forEach(frame -> frames.put(frame.target(), frame)));
  }

  /** Returns whether a type is that of an object whose constructor has not yet been called. */
  public static boolean isUnconstructed(ClassDesc type) {
    return type.equals(EARLY_THIS) || type.descriptorString().startsWith(UNCONSTRUCTED, 1);
  }

  /** Returns the type that lies so many slots below the top. */
  public ClassDesc peek(int depth) {
    return stack.get(stack.size() - 1 - depth);
  }

  /** Returns the types of the locals as they are now. */
  public List<ClassDesc> locals() {
    return List.copyOf(locals);
  }

  /** Returns the types on the stack as it is now, from the bottom. */
  public List<ClassDesc> stack() {
    return List.copyOf(stack);
  }

  /** Returns the types of the locals at a label, or none if it has no stack map frame. */
  public List<ClassDesc> localsAt(Label label) {
    return typesAt(label, StackMapFrameInfo::locals);
  }

  /** The same for the stack. */
  public List<ClassDesc> stackAt(Label label) {
    return typesAt(label, StackMapFrameInfo::stack);
  }

  /** Returns the number of slots on the stack. */
  public int depth() {
    return stack.size();
  }

  /**
   * Moves past an element, and returns how many slots at the bottom of the stack it left alone.
   * What follows a jump has a frame, so jumps out need no tracking.
   */
  public int pass(CodeElement element) {
    untouched = stack.size();
    switch (element) {
      case LabelTarget target -> enter(target.label());
      case LoadInstruction load ->
          add(stack, isReference(load.typeKind()) ? locals.get(load.slot()) : of(load.typeKind()));
      case StoreInstruction store -> store(store.slot(), store.typeKind().slotSize());
      case FieldInstruction field -> access(field);
      case InvokeInstruction call -> invoke(call);
      case InvokeDynamicInstruction call -> apply(call.typeSymbol());
      case ConstantInstruction constant -> add(stack, typeOf(constant));
      case OperatorInstruction operator -> operate(operator);
      case BranchInstruction branch -> pop(operandsOf(branch.opcode()));
      case StackInstruction shuffle -> shuffle(shuffle.opcode());
      case Instruction other -> passRarer(other);
      default -> {}
    }
    offset += element instanceof Instruction instruction ? instruction.sizeInBytes() : 0;
    return untouched;
  }

  private void passRarer(Instruction instruction) {
    switch (instruction) {
      case ArrayLoadInstruction load ->
          replace(2, isReference(load.typeKind()) ? elementOf(peek(1)) : of(load.typeKind()));
      case ArrayStoreInstruction store -> pop(2 + store.typeKind().slotSize());
      case ConvertInstruction cast -> replace(cast.fromType().slotSize(), of(cast.toType()));
      case TypeCheckInstruction test ->
          replace(1, test.opcode() == Opcode.CHECKCAST ? test.type().asSymbol() : CD_int);
      case NewObjectInstruction _ -> stack.add(madeAt(offset));
      case NewPrimitiveArrayInstruction made -> replace(1, of(made.typeKind()).arrayType());
      case NewReferenceArrayInstruction made ->
          replace(1, made.componentType().asSymbol().arrayType());
      case NewMultiArrayInstruction made -> replace(made.dimensions(), made.arrayType().asSymbol());
      case MonitorInstruction _ -> pop(1);
      default -> {}
    }
  }

  private void enter(Label label) {
    StackMapFrameInfo frame = frames.get(label);
    if (frame != null) {
      fill(locals, frame.locals());
      fill(stack, frame.stack());
      untouched = 0;
    }
  }

  private List<ClassDesc> typesAt(
      Label label, Function<StackMapFrameInfo, List<VerificationTypeInfo>> part) {
    List<ClassDesc> types = new ArrayList<>();
    StackMapFrameInfo frame = frames.get(label);
    if (frame != null) {
      fill(types, part.apply(frame));
    }
    return types;
  }

  private void fill(List<ClassDesc> slots, List<VerificationTypeInfo> types) {
    slots.clear();
    for (VerificationTypeInfo type : types) {
      add(
          slots,
          switch (type) {
            case ObjectVerificationTypeInfo object -> object.classSymbol();
            case SimpleVerificationTypeInfo.NULL -> NULL;
            case SimpleVerificationTypeInfo.UNINITIALIZED_THIS -> EARLY_THIS;
            case SimpleVerificationTypeInfo.LONG -> of(TypeKind.LONG);
            case SimpleVerificationTypeInfo.DOUBLE -> of(TypeKind.DOUBLE);
            case SimpleVerificationTypeInfo.FLOAT -> of(TypeKind.FLOAT);
            case UninitializedVerificationTypeInfo made ->
                madeAt(code.labelToBci(made.newTarget()));
            default -> CD_int;
          });
    }
  }

  /**
   * Returns the type of the object that the instruction at an offset made, until it is constructed.
   */
  private static ClassDesc madeAt(int offset) {
    return ClassDesc.of(UNCONSTRUCTED + offset);
  }

  private void store(int slot, int size) {
    while (locals.size() < slot + size) {
      locals.add(CD_int);
    }
    locals.set(slot, peek(0));
    pop(size);
  }

  private void access(FieldInstruction field) {
    int size = TypeKind.from(field.typeSymbol()).slotSize();
    switch (field.opcode()) {
      case GETSTATIC -> add(stack, field.typeSymbol());
      case GETFIELD -> replace(1, field.typeSymbol());
      case PUTSTATIC -> pop(size);
      default -> pop(size + 1);
    }
  }

  private void invoke(InvokeInstruction call) {
    if (call.opcode() != Opcode.INVOKESTATIC) {
      ClassDesc receiver = stack.remove(stack.size() - 1 - slotsOf(call.typeSymbol()));
      if (call.name().equalsString(INIT_NAME)) {
        ClassDesc made = receiver.equals(EARLY_THIS) ? self : call.owner().asSymbol();
        Collections.replaceAll(locals, receiver, made);
        Collections.replaceAll(stack, receiver, made);
      }
    }
    apply(call.typeSymbol());
  }

  private void apply(MethodTypeDesc type) {
    replace(slotsOf(type), type.returnType());
  }

  private void operate(OperatorInstruction operator) {
    ClassDesc type = of(operator.typeKind());
    int size = operator.typeKind().slotSize();
    switch (operator.opcode()) {
      case ARRAYLENGTH -> replace(1, CD_int);
      case INEG, LNEG, FNEG, DNEG -> {}
      case LSHL, LSHR, LUSHR -> pop(1);
      case LCMP, DCMPL, DCMPG -> replace(4, CD_int);
      case FCMPL, FCMPG -> replace(2, CD_int);
      default -> replace(2 * size, type);
    }
  }

  private void shuffle(Opcode opcode) {
    switch (opcode) {
      case POP -> pop(1);
      case POP2 -> pop(2);
      case DUP -> duplicate(1, 0);
      case DUP_X1 -> duplicate(1, 1);
      case DUP_X2 -> duplicate(1, 2);
      case DUP2 -> duplicate(2, 0);
      case DUP2_X1 -> duplicate(2, 1);
      case DUP2_X2 -> duplicate(2, 2);
      default -> {
        untouched -= 2;
        Collections.swap(stack, stack.size() - 1, stack.size() - 2);
      }
    }
  }

  private void duplicate(int count, int skipped) {
    int top = stack.size();
    untouched = skipped == 0 ? top : top - count - skipped;
    stack.addAll(top - count - skipped, List.copyOf(stack.subList(top - count, top)));
  }

  private void replace(int slots, ClassDesc result) {
    pop(slots);
    add(stack, result);
  }

  private void pop(int slots) {
    stack.subList(stack.size() - slots, stack.size()).clear();
    untouched = Math.min(untouched, stack.size());
  }

  private static void add(List<ClassDesc> slots, ClassDesc type) {
    for (int i = TypeKind.from(type).slotSize(); i > 0; i--) {
      slots.add(type.isPrimitive() ? of(TypeKind.from(type).asLoadable()) : type);
    }
  }

  /** Returns the number of slots that the parameters of a method take. */
  public static int slotsOf(MethodTypeDesc type) {
    int slots = 0;
    for (int i = 0; i < type.parameterCount(); i++) {
      slots += TypeKind.from(type.parameterType(i)).slotSize();
    }
    return slots;
  }

  private static int operandsOf(Opcode branch) {
    return switch (branch) {
      case GOTO, GOTO_W -> 0;
      case IFEQ, IFNE, IFLT, IFGE, IFGT, IFLE, IFNULL, IFNONNULL -> 1;
      default -> 2;
    };
  }

  private static ClassDesc typeOf(ConstantInstruction constant) {
    if (constant.opcode() == Opcode.ACONST_NULL) {
      return NULL;
    }
    return switch (constant.constantValue()) {
      case String _ -> CD_String;
      case ClassDesc _ -> CD_Class;
      default -> of(constant.typeKind());
    };
  }

  private static ClassDesc elementOf(ClassDesc array) {
    return array.isArray() ? array.componentType() : NULL;
  }

  private static boolean isReference(TypeKind kind) {
    return kind == TypeKind.REFERENCE;
  }

  private static ClassDesc of(TypeKind kind) {
    return kind.upperBound();
  }
}
