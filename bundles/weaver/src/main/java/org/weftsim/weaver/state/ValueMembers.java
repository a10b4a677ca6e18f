package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;
import static org.weftsim.weaver.state.Linkage.PAYLOADS;
import static org.weftsim.weaver.state.Linkage.PLACES;
import static org.weftsim.weaver.state.Linkage.REFS;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.FieldModel;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import org.weftsim.memory.Refs;

/** Generates the encoders and decoders of a record or an enum. */
final class ValueMembers {
  private static final String ENCODE = "weft$encode";

  private final Schema schema;
  private final ClassModel model;
  private final ClassDesc self;

  ValueMembers(Schema schema, ClassModel model) {
    this.schema = schema;
    this.model = model;
    this.self = model.thisClass().asSymbol();
  }

  /**
   * A record is decoded by a constructor of its own, so the modeller's runs once for each value.
   */
  void addToRecord(ClassBuilder builder) {
    builder.withMethodBody(ENCODE, type(CD_long, PAYLOADS), Members.INSTANCE, this::encodeRecord);
    builder.withMethodBody(INIT_NAME, Linkage.VIEW_CONSTRUCTOR, Members.INSTANCE, this::construct);
    builder.withMethodBody(Linkage.AT_SLOT, type(self, CD_long), Members.STATIC, this::atSlot);
  }

  void addToEnum(ClassBuilder builder) {
    builder.withMethodBody(ENCODE, type(CD_long, PAYLOADS), Members.INSTANCE, this::encodeConstant);
    builder.withMethodBody(Linkage.OF_WORD, type(self, CD_long), Members.STATIC, this::ofWord);
  }

  /** Returns whether a field is the one in which the compiler keeps an enum's constants. */
  static boolean holdsConstants(FieldModel field) {
    ClassModel owner = field.parent().orElseThrow();
    return owner.flags().has(AccessFlag.ENUM)
        && field.flags().has(AccessFlag.SYNTHETIC)
        && field.fieldTypeSymbol().equals(owner.thisClass().asSymbol().arrayType());
  }

  private void encodeRecord(CodeBuilder code) {
    Struct struct = schema.struct(self);
    if (struct.bytes() == 0) {
      code.loadConstant(Refs.immediate(schema.typeOf(self), 0)).lreturn();
      return;
    }
    int token = 2;
    int address = 4;
    code.loadConstant(schema.typeOf(self)).loadConstant((long) struct.bytes()).aload(1);
    code.invokestatic(PLACES, "open", type(CD_long, CD_int, CD_long, PAYLOADS)).lstore(token);
    code.lload(token).lconst_0().loadConstant((long) struct.bytes()).aload(1);
    code.invokestatic(PLACES, "write", type(CD_long, CD_long, CD_long, CD_long, PAYLOADS));
    code.lstore(address);
    for (Slot slot : struct.slots()) {
      if (slot.type().isPrimitive()) {
        Values.addOffset(code.lload(address), slot.offset());
        Values.put(code.aload(0).getfield(self, slot.name(), slot.type()), slot.type());
      }
    }
    // These come last, because each may make the address stale.
    for (Slot slot : struct.slots()) {
      if (!slot.type().isPrimitive()) {
        code.aload(0).getfield(self, slot.name(), slot.wovenType());
        schema.loadCodec(code.lload(token).loadConstant((long) slot.offset()).aload(1));
        code.invokestatic(
            PLACES, "put", type(CD_void, CD_Object, CD_long, CD_long, PAYLOADS, Linkage.CODEC));
      }
    }
    code.lload(token).lreturn();
  }

  private void construct(CodeBuilder code) {
    Values values = new Values(schema);
    code.aload(0).invokespecial(ClassDesc.of("java.lang.Record"), INIT_NAME, MTD_void);
    for (Slot slot : schema.struct(self).slots()) {
      Values.addOffset(code.aload(0).lload(2), slot.offset());
      values.load(code, slot.type());
      code.putfield(self, slot.name(), slot.wovenType());
    }
    code.return_();
  }

  private void atSlot(CodeBuilder code) {
    Values.get(code.lload(0), CD_long);
    Members.returnIfNull(code.lstore(2), 2);
    code.lload(2).lload(0).invokestatic(PLACES, "find", type(CD_long, CD_long, CD_long)).lstore(0);
    Members.newView(code, self, 0);
    code.areturn();
  }

  private void encodeConstant(CodeBuilder code) {
    code.loadConstant(schema.typeOf(self)).aload(0).invokevirtual(self, "ordinal", type(CD_int));
    code.invokestatic(REFS, "immediate", type(CD_long, CD_int, CD_int)).lreturn();
  }

  private void ofWord(CodeBuilder code) {
    Members.returnIfNull(code, 0);
    FieldModel constants = null;
    for (FieldModel field : model.fields()) {
      constants = holdsConstants(field) ? field : constants;
    }
    if (constants == null) {
      code.invokestatic(self, "values", type(self.arrayType()));
    } else {
      code.getstatic(self, constants.fieldName().stringValue(), self.arrayType());
    }
    code.lload(0).invokestatic(REFS, "value", type(CD_int, CD_long)).aaload().areturn();
  }
}
