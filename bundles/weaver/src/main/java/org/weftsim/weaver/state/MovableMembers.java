package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;
import static org.weftsim.weaver.state.Linkage.HANDLE;
import static org.weftsim.weaver.state.Linkage.VIEW_CONSTRUCTOR;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import java.util.function.Consumer;

/**
 * Generates what lets the objects of an unmarked class move into a stock. The class keeps its
 * fields, which serve until then, so each accessor first asks where the object is.
 */
final class MovableMembers {
  private static final String SPILL = "weft$spill";
  private static final String CLEAR = "weft$clear";
  private static final String LOAD = "weft$load";

  private final Schema schema;
  private final Values values;
  private final ClassDesc self;
  private final ClassDesc parent;
  private final List<Slot> slots;

  MovableMembers(Schema schema, ClassDesc self, ClassDesc parent) {
    this.schema = schema;
    this.values = new Values(schema);
    this.self = self;
    this.parent = parent;
    this.slots = schema.struct(self).slots();
  }

  void addTo(ClassBuilder builder) {
    builder.withMethodBody(INIT_NAME, VIEW_CONSTRUCTOR, Members.INSTANCE, this::construct);
    builder.withMethodBody(Linkage.OF_WORD, type(self, CD_long), Members.STATIC, this::ofWord);
    builder.withMethodBody(
        Linkage.ELEMENT, type(self, HANDLE, CD_int), Members.STATIC, this::element);
    if (schema.classTypes().containsKey(self)) {
      Members.addShape(builder, schema, self);
    }
    for (Slot slot : slots) {
      addAccessors(builder, slot);
      if (schema.isSummed(slot)) {
        addSum(builder, slot);
      }
    }
    if (!slots.isEmpty()) {
      builder.withMethodBody(SPILL, type(CD_void, Linkage.MOVER), Members.INSTANCE, this::spill);
      builder.withMethodBody(CLEAR, MTD_void, Members.INSTANCE, this::clear);
      builder.withMethodBody(LOAD, MTD_void, Members.INSTANCE, this::load);
    }
  }

  private void construct(CodeBuilder code) {
    code.aload(0).aload(1).lload(2).invokespecial(parent, INIT_NAME, VIEW_CONSTRUCTOR).return_();
  }

  /** Only the codec knows the subclasses, which for a copy differ from model to model. */
  private void ofWord(CodeBuilder code) {
    Members.returnIfNull(code, 0);
    if (schema.classTypes().containsKey(self)) {
      Label subclass = code.newLabel();
      Members.loadType(code, 0);
      schema.loadTypeId(code, self, self);
      Members.newView(code.if_icmpne(subclass), self, 0);
      code.areturn().labelBinding(subclass);
    }
    schema.loadCodec(code);
    code.lload(0).invokevirtual(Linkage.CODEC, "decodeOwn", type(CD_Object, CD_long));
    code.checkcast(self).areturn();
  }

  private void element(CodeBuilder code) {
    Label stored = code.newLabel();
    code.aload(0).invokestatic(Linkage.ELEMENTS, "onHeap", type(CD_Object.arrayType(), HANDLE));
    code.dup().astore(2).ifnull(stored).aload(2).iload(1).aaload().checkcast(self).areturn();
    code.labelBinding(stored).aload(0).iload(1);
    code.invokestatic(Linkage.ELEMENTS, "getStoredWord", type(CD_long, HANDLE, CD_int));
    code.invokestatic(self, Linkage.OF_WORD, type(self, CD_long)).areturn();
  }

  private void addAccessors(ClassBuilder builder, Slot slot) {
    ClassDesc type = slot.wovenType();
    TypeKind kind = TypeKind.from(type);
    addBoth(
        builder,
        slot.reader(),
        type(type, self),
        code -> code.getfield(self, slot.name(), type),
        code -> values.read(code, slot));
    addBoth(
        builder,
        slot.writer(),
        type(CD_void, self, type),
        code -> code.loadLocal(kind, 1).putfield(self, slot.name(), type),
        code -> values.write(code, slot, 1));
  }

  private void addSum(ClassBuilder builder, Slot slot) {
    ClassDesc type = slot.type();
    TypeKind kind = TypeKind.from(type);
    addBoth(
        builder,
        slot.augendReader(),
        type(type, self),
        code -> code.getfield(self, slot.name(), type),
        code -> SumCode.loadAugend(code, slot));
    addBoth(
        builder,
        slot.adder(),
        type(CD_void, self, type, type),
        code ->
            SumCode.operate(SumCode.loadOperands(code, kind, 1), kind)
                .putfield(self, slot.name(), type),
        code -> SumCode.add(code, slot, 1));
  }

  /** Adds an accessor whose two ways start with the object, or its reference, on the stack. */
  private void addBoth(
      ClassBuilder builder,
      String name,
      MethodTypeDesc type,
      Consumer<CodeBuilder> onHeap,
      Consumer<CodeBuilder> inStock) {
    TypeKind result = TypeKind.from(type.returnType());
    builder.withMethodBody(
        name,
        type,
        Members.STATIC,
        code -> {
          Label moved = code.newLabel();
          onHeap.accept(loadRef(code).lconst_0().lcmp().ifne(moved).aload(0));
          inStock.accept(loadRef(code.return_(result).labelBinding(moved)));
          code.return_(result);
        });
  }

  /** The word comes before the address, because making it may move the stock. */
  private void spill(CodeBuilder code) {
    code.aload(0).aload(1).invokespecial(parent, SPILL, type(CD_void, Linkage.MOVER));
    for (Slot slot : slots) {
      ClassDesc stored = slot.type().isPrimitive() ? slot.type() : CD_long;
      if (slot.type().isPrimitive()) {
        code.aload(0).getfield(self, slot.name(), stored);
      } else {
        code.aload(1).aload(0).getfield(self, slot.name(), slot.wovenType());
        code.invokevirtual(Linkage.MOVER, "word", type(CD_long, CD_Object));
      }
      code.storeLocal(TypeKind.from(stored), 2);
      loadRef(code).invokestatic(Linkage.SHORTCUTS, "chunk", type(CD_long, CD_long));
      Values.addOffset(code, slot.offset());
      Values.put(code.loadLocal(TypeKind.from(stored), 2), stored);
    }
    code.return_();
  }

  private void clear(CodeBuilder code) {
    code.aload(0).invokespecial(parent, CLEAR, MTD_void);
    for (Slot slot : slots) {
      if (!slot.type().isPrimitive()) {
        code.aload(0).aconst_null().putfield(self, slot.name(), slot.wovenType());
      }
    }
    code.return_();
  }

  private void load(CodeBuilder code) {
    code.aload(0).invokespecial(parent, LOAD, MTD_void);
    for (Slot slot : slots) {
      code.aload(0).dup().invokestatic(self, slot.reader(), type(slot.wovenType(), self));
      code.putfield(self, slot.name(), slot.wovenType());
    }
    code.return_();
  }

  private CodeBuilder loadRef(CodeBuilder code) {
    return code.aload(0).getfield(self, "weft$ref", CD_long);
  }
}
