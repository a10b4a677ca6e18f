package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_Class;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static org.weftsim.weaver.state.Linkage.HANDLE;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LineNumber;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.NewMultiArrayInstruction;
import java.lang.classfile.instruction.NewPrimitiveArrayInstruction;
import java.lang.classfile.instruction.NewReferenceArrayInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.classfile.instruction.TypeCheckInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Operands;
import org.weftsim.weaver.state.PinnableLoops.Loop;

/** Rewrites the code of one method, an instruction at a time. */
final class CodeWeaver {
  private final Schema schema;
  private final Signatures signatures;
  private final ClassDesc self;
  private final Set<Slot> early;
  private final CodeBuilder code;
  private final List<CodeElement> elements;
  private final int originalBytes;
  private final boolean isInstanceMethod;
  private final Operands operands;
  private final ArrayCode arrays;
  private final Cursors cursors;
  private final Sums sums;
  private final Deque<Loop> loops;
  private @Nullable PinnedArrays pinned;
  private int position;

  /** The fields that the method sets before {@code super} will be added to {@code early}. */
  CodeWeaver(
      Schema schema, Signatures signatures, MethodModel method, Set<Slot> early, CodeBuilder code) {
    CodeModel original = method.code().orElseThrow();
    this.schema = schema;
    this.signatures = signatures;
    this.self = method.parent().orElseThrow().thisClass().asSymbol();
    this.early = early;
    this.isInstanceMethod = !method.flags().has(AccessFlag.STATIC);
    this.code = code;
    this.elements = original.elementList();
    this.originalBytes = ((CodeAttribute) original).codeLength();
    this.operands = new Operands(method);
    this.arrays = new ArrayCode(schema, self, code);
    this.cursors = new Cursors(schema, method, elements, ((CodeAttribute) original).maxLocals());
    this.sums = new Sums(schema::summed, method, elements);
    this.loops = new ArrayDeque<>(PinnableLoops.of(schema, method, elements));
  }

  /**
   * Emits the woven code. Tables of locals and type annotations would be wrong, and are left out.
   */
  void weave() {
    cursors.enter(code, operands.locals());
    for (position = 0; position < elements.size(); position++) {
      CodeElement element = elements.get(position);
      if (element instanceof Instruction instruction) {
        if (pinned == null
            || !pinned.access(position, instruction, operands, sums.includes(position))) {
          weave(instruction);
        }
      } else if (element instanceof LabelTarget || element instanceof LineNumber) {
        code.with(element);
      }
      operands.pass(element);
      followLoops(element);
    }
    // The method's own handlers come after those that weaving has added inside their ranges.
    elements.stream().filter(ExceptionCatch.class::isInstance).forEach(code::with);
    cursors.leave(code, originalBytes);
  }

  private void followLoops(CodeElement element) {
    if (pinned != null && position == pinned.last()) {
      pinned = null;
    } else if (!loops.isEmpty() && position == loops.element().first()) {
      Label head = ((LabelTarget) element).label();
      pinned = new PinnedArrays(arrays, code, loops.remove(), head, cursors.end());
    }
  }

  /** Returns the first local that is free for the length of one instruction. */
  private int scratch() {
    return pinned == null ? cursors.end() : pinned.end();
  }

  private void weave(Instruction instruction) {
    if (sums.includes(position)) {
      SumCode.emit(code, instruction, schema, scratch());
      return;
    }
    switch (instruction.opcode().kind()) {
      case LOAD -> cursors.load(code, (LoadInstruction) instruction, operands);
      case STORE -> cursors.store(code, (StoreInstruction) instruction, operands.peek(0));
      case FIELD_ACCESS -> access((FieldInstruction) instruction);
      case INVOKE -> invoke((InvokeInstruction) instruction);
      case INVOKE_DYNAMIC ->
          DynamicCalls.emit(code, arrays, (InvokeDynamicInstruction) instruction);
      case BRANCH -> branch((BranchInstruction) instruction);
      case ARRAY_LOAD ->
          arrays.load(operands.peek(1), ((ArrayLoadInstruction) instruction).typeKind());
      case ARRAY_STORE -> {
        TypeKind kind = ((ArrayStoreInstruction) instruction).typeKind();
        arrays.store(operands.peek(1 + kind.slotSize()), kind);
      }
      case NEW_PRIMITIVE_ARRAY ->
          create(((NewPrimitiveArrayInstruction) instruction).typeKind().upperBound());
      case NEW_REF_ARRAY ->
          create(((NewReferenceArrayInstruction) instruction).componentType().asSymbol());
      case NEW_MULTI_ARRAY -> arrays.create((NewMultiArrayInstruction) instruction, scratch());
      default -> weaveRarer(instruction);
    }
  }

  private void weaveRarer(Instruction instruction) {
    if (instruction.opcode() == Opcode.ARRAYLENGTH) {
      arrays.length();
    } else if (instruction instanceof TypeCheckInstruction test
        && test.type().asSymbol().isArray()) {
      arrays.test(test);
    } else {
      if (instruction instanceof ConstantInstruction constant
          && constant.constantValue() instanceof ClassDesc type
          && type.isArray()) {
        arrays.mention(type);
      }
      code.with(instruction);
    }
  }

  private void create(ClassDesc element) {
    int next = position + 1;
    while (elements.get(next) instanceof LineNumber) {
      next++;
    }
    boolean boundForState =
        elements.get(next) instanceof FieldInstruction put
            && (put.opcode() == Opcode.PUTFIELD || put.opcode() == Opcode.PUTSTATIC)
            && schema.slot(put) != null
            && (put.opcode() == Opcode.PUTSTATIC
                || schema.kind(put.owner().asSymbol()) != Kind.MOVABLE);
    arrays.create(element.arrayType(), boundForState);
  }

  private void access(FieldInstruction access) {
    FieldModel field = schema.declaration(access);
    Slot slot = schema.slot(access);
    if (slot != null) {
      accessState(access, slot);
    } else if (!access.typeSymbol().isArray()) {
      code.with(access);
    } else if (field != null && !ValueMembers.holdsConstants(field)) {
      code.fieldAccess(
          access.opcode(), access.owner().asSymbol(), access.name().stringValue(), HANDLE);
    } else if (access.opcode() == Opcode.GETFIELD || access.opcode() == Opcode.GETSTATIC) {
      code.with(access);
      arrays.adopt(access.typeSymbol());
    } else {
      arrays.export(access.typeSymbol());
      code.with(access);
    }
  }

  private void accessState(FieldInstruction access, Slot slot) {
    ClassDesc owner = slot.owner();
    switch (access.opcode()) {
      case GETSTATIC -> new Statics(schema).read(code, access, slot);
      case PUTSTATIC -> new Statics(schema).write(code, access, slot);
      case GETFIELD -> {
        if (pinned == null || !pinned.read(position, slot)) {
          code.invokestatic(owner, slot.reader(), type(slot.wovenType(), owner));
        }
      }
      default -> {
        if (operands.peek(TypeKind.from(slot.type()).slotSize()).equals(Operands.EARLY_THIS)) {
          // There is no chunk yet, so the value waits in the flyweight.
          early.add(slot);
          code.putfield(owner, slot.name(), slot.wovenType());
        } else {
          code.invokestatic(owner, slot.writer(), type(CD_void, owner, slot.wovenType()));
        }
      }
    }
  }

  private void invoke(InvokeInstruction call) {
    ClassDesc owner = call.owner().asSymbol();
    String name = call.name().stringValue();
    MethodTypeDesc type = call.typeSymbol();
    if (name.equals(INIT_NAME) && schema.kind(owner) == null && construct(owner, type)) {
      return;
    }
    if (call.opcode() == Opcode.INVOKESPECIAL && !name.equals(INIT_NAME) && isAboveBase(owner)) {
      code.invokespecial(Objects.requireNonNull(schema.baseOf(self)), name, type);
    } else if (regrowsOwnField(call)) {
      code.aload(0).getfield(self, "weft$ref", CD_long);
      code.invokestatic(Linkage.ARRAY_CALLS, "regrow", type(HANDLE, HANDLE, CD_int, CD_long));
    } else if (name.equals("getClass") && type.parameterCount() == 0) {
      code.invokestatic(Linkage.ARRAY_CASTS, "classOf", type(CD_Class, CD_Object));
    } else if (owner.isArray() && name.equals("clone")) {
      code.invokevirtual(HANDLE, "copy", type(HANDLE));
    } else if (owner.isArray()) {
      code.invokevirtual(CD_Object, name, type);
    } else if (Signatures.hasArrays(type)
        && signatures.isWoven(call.owner().asInternalName(), name, type)) {
      MethodTypeDesc woven = signatures.type(call.owner().asInternalName(), name, type);
      for (int i = type.parameterCount(); i < woven.parameterCount(); i++) {
        code.aconst_null();
      }
      code.invoke(call.opcode(), owner, signatures.name(name, type), woven, call.isInterface());
    } else {
      new LibraryCalls(schema, arrays, code, scratch()).emit(call, !isConstructing(call));
    }
  }

  /** Returns whether a class is one that weaving puts a base class of the runtime's below. */
  private boolean isAboveBase(ClassDesc owner) {
    return schema.kind(self) == Kind.MOVABLE
        && (owner.equals(CD_Object) || ModelClasses.nameOf(owner).equals(ModelClasses.NUMBER));
  }

  /** Matches {@code field = Arrays.copyOf(array, length)} in an unmarked object's own method. */
  private boolean regrowsOwnField(InvokeInstruction call) {
    if (!call.name().equalsString("copyOf")
        || !call.owner().name().equalsString("java/util/Arrays")
        || call.typeSymbol().parameterCount() != 2
        || schema.kind(self) != Kind.MOVABLE
        || !isInstanceMethod
        || isConstructing(call)) {
      return false;
    }
    int next = position + 1;
    while (elements.get(next) instanceof LineNumber
        || (elements.get(next) instanceof Instruction passed
            && (passed.opcode() == Opcode.CHECKCAST || passed.opcode() == Opcode.DUP_X1))) {
      next++;
    }
    return elements.get(next) instanceof FieldInstruction put
        && put.opcode() == Opcode.PUTFIELD
        && put.owner().asSymbol().equals(self);
  }

  /** No handler may cover a constructor's call, or code that comes before {@code super}. */
  private boolean isConstructing(InvokeInstruction call) {
    return call.name().equalsString(INIT_NAME)
        || operands.locals().stream().anyMatch(Operands::isUnconstructed);
  }

  /** Emits the call of a library's constructor if weaving replaces it, and says whether it did. */
  private boolean construct(ClassDesc owner, MethodTypeDesc type) {
    if (Linkage.isCollection(owner)) {
      schema.loadCodec(code);
      code.invokestatic(
          Linkage.STOCK_STORAGE, "new" + owner.displayName(), type(Linkage.STORAGE, Linkage.CODEC));
      code.invokespecial(
          owner, INIT_NAME, type.insertParameterTypes(type.parameterCount(), Linkage.STORAGE));
      return true;
    }
    ClassDesc base = schema.baseOf(self);
    if (base != null
        && type.parameterCount() == 0
        && operands.peek(0).equals(Operands.EARLY_THIS)) {
      code.invokespecial(base, INIT_NAME, type);
      return true;
    }
    return false;
  }

  private void branch(BranchInstruction branch) {
    Label target = pinned == null ? branch.target() : pinned.redirect(branch.target());
    boolean ifSame = branch.opcode() == Opcode.IF_ACMPEQ;
    if (!(ifSame || branch.opcode() == Opcode.IF_ACMPNE)
        || isUnique(operands.peek(0))
        || isUnique(operands.peek(1))) {
      code.branch(branch.opcode(), target);
      return;
    }
    ClassDesc base = schema.flyweightBase(operands.peek(0));
    if (base != null && base.equals(schema.flyweightBase(operands.peek(1)))) {
      Values.wordOf(code, base).dup2_x1().pop2();
      Values.wordOf(code, base).lcmp();
      code.branch(ifSame ? Opcode.IFEQ : Opcode.IFNE, target);
      return;
    }
    ClassDesc movable = schema.movableBase(operands.peek(0));
    if (movable != null && movable.equals(schema.movableBase(operands.peek(1)))) {
      code.invokestatic(movable, "weft$same", type(CD_boolean, movable, movable));
    } else if (operands.peek(0).isArray() && operands.peek(1).isArray()) {
      code.invokestatic(HANDLE, "same", type(CD_boolean, HANDLE, HANDLE));
    } else {
      String test = Schema.isCopy(self) ? "sameObject" : "same";
      code.invokestatic(Linkage.IDENTITY, test, type(CD_boolean, CD_Object, CD_Object));
    }
    code.branch(ifSame ? Opcode.IFNE : Opcode.IFEQ, target);
  }

  /** Returns whether each value of a type has just one Java object. */
  private boolean isUnique(ClassDesc type) {
    Kind kind = schema.kind(type);
    return kind == Kind.ENUM
        || (kind == Kind.LOCAL
            && !schema.classes().isSubtype(ModelClasses.nameOf(type), "java/lang/Throwable"))
        || type.equals(Operands.NULL)
        || type.equals(CD_Class);
  }
}
