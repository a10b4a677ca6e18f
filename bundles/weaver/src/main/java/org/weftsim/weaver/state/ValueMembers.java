package org.weftsim.weaver.state;

import static java.lang.classfile.ClassFile.ACC_PRIVATE;
import static java.lang.classfile.ClassFile.ACC_SYNTHETIC;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;
import static org.weftsim.weaver.state.Linkage.REFS;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.FieldModel;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import org.weftsim.weaver.classes.Kind;

/** Generates the encoders and decoders of a record or an enum. */
final class ValueMembers {
  private static final String WORD = "weft$word";
  private static final String HANDLE = "weft$handle";
  private static final ClassDesc CONSUMER = ClassDesc.of("java.util.function.Consumer");

  private final Schema schema;
  private final ClassModel model;
  private final ClassDesc self;

  ValueMembers(Schema schema, ClassModel model) {
    this.schema = schema;
    this.model = model;
    this.self = model.thisClass().asSymbol();
  }

  /** Returns the runtime's interface that the class must implement. */
  ClassDesc runtimeInterface() {
    return schema.kind(self) == Kind.RECORD && schema.struct(self).bytes() > 0
        ? Linkage.PACKED_RECORD
        : Linkage.ENCODABLE;
  }

  /** A record is unpacked by a constructor of its own, so the modeller's runs once for a value. */
  void addToRecord(ClassBuilder builder) {
    builder.withMethodBody(INIT_NAME, Linkage.VIEW_CONSTRUCTOR, Members.INSTANCE, this::construct);
    if (runtimeInterface().equals(Linkage.ENCODABLE)) {
      builder.withMethodBody(WORD, type(CD_long), Members.INSTANCE, code -> immediate(code, false));
      return;
    }
    Members.addShape(builder, schema, self);
    builder.withField(HANDLE, CD_long, ACC_PRIVATE | ACC_SYNTHETIC);
    builder.withMethodBody(
        HANDLE,
        type(CD_long),
        Members.INSTANCE,
        code -> code.aload(0).getfield(self, HANDLE, CD_long).lreturn());
    builder.withMethodBody(
        HANDLE,
        type(CD_void, CD_long),
        Members.INSTANCE,
        code -> code.aload(0).lload(1).putfield(self, HANDLE, CD_long).return_());
    builder.withMethodBody("weft$pack", type(CD_void, CD_long), Members.INSTANCE, this::pack);
    builder.withMethodBody("weft$parts", type(CD_void, CONSUMER), Members.INSTANCE, this::parts);
  }

  void addToEnum(ClassBuilder builder) {
    builder.withMethodBody(WORD, type(CD_long), Members.INSTANCE, code -> immediate(code, true));
    builder.withMethodBody(Linkage.OF_WORD, type(self, CD_long), Members.STATIC, this::ofWord);
  }

  /** Returns whether a field is the one in which the compiler keeps an enum's constants. */
  static boolean holdsConstants(FieldModel field) {
    ClassModel owner = field.parent().orElseThrow();
    return owner.flags().has(AccessFlag.ENUM)
        && field.flags().has(AccessFlag.SYNTHETIC)
        && field.fieldTypeSymbol().equals(owner.thisClass().asSymbol().arrayType());
  }

  private void pack(CodeBuilder code) {
    Values values = new Values(schema);
    for (Slot slot : schema.struct(self).slots()) {
      Values.addOffset(code.lload(1), slot.offset());
      code.aload(0).getfield(self, slot.name(), slot.wovenType());
      if (slot.type().isPrimitive()) {
        Values.put(code, slot.type());
      } else {
        values.toWord(code, slot.type());
        if (mayBeChunk(slot.type())) {
          code.invokestatic(Linkage.STATE_THREAD, "export", type(CD_long, CD_long));
        }
        Values.put(code, CD_long);
      }
    }
    code.return_();
  }

  private boolean mayBeChunk(ClassDesc type) {
    Kind kind = schema.kind(type);
    return kind != Kind.LP && kind != Kind.ENUM && kind != Kind.RECORD && !type.equals(CD_String);
  }

  private void parts(CodeBuilder code) {
    for (Slot slot : schema.struct(self).slots()) {
      Kind kind = schema.kind(slot.type());
      if (!slot.type().isPrimitive() && kind != Kind.LP && kind != Kind.ENUM) {
        code.aload(1).aload(0).getfield(self, slot.name(), slot.wovenType());
        code.invokeinterface(CONSUMER, "accept", type(CD_void, CD_Object));
      }
    }
    code.return_();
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

  private void immediate(CodeBuilder code, boolean isConstant) {
    schema.loadTypeId(code, self, self);
    if (isConstant) {
      code.aload(0).invokevirtual(self, "ordinal", type(CD_int));
    } else {
      code.iconst_0();
    }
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
