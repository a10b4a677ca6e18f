package org.weftsim.weaver.state;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.constant.ConstantDescs.CD_Class;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;
import static org.weftsim.weaver.state.Linkage.type;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.List;
import org.weftsim.weaver.classes.Kind;

/**
 * Generates a model's subclass of the runtime's codec. It lists the array types, so it is made
 * last. Initializing it initializes none of the model's classes.
 */
final class CodecClass {
  private final Schema schema;

  CodecClass(Schema schema) {
    this.schema = schema;
  }

  void build(ClassBuilder builder) {
    builder.withFlags(Members.INSTANCE | ACC_FINAL).withSuperclass(Linkage.CODEC);
    builder.withField(Linkage.INSTANCE, schema.codec(), Members.STATIC | ACC_FINAL);
    builder.withMethodBody(CLASS_INIT_NAME, MTD_void, ACC_STATIC, this::initialize);
    builder.withMethodBody(INIT_NAME, MTD_void, Members.INSTANCE, this::construct);
    builder.withMethodBody("lp", type(Linkage.LP, CD_long), Members.INSTANCE, this::lp);
    builder.withMethodBody(
        "record", type(CD_Object, CD_int, CD_long), Members.INSTANCE, this::record);
    builder.withMethodBody(
        "decodeOwn", type(CD_Object, CD_long, CD_long), Members.INSTANCE, this::decodeOwn);
    new Statics(schema).addToCodec(builder);
  }

  private void initialize(CodeBuilder code) {
    ClassDesc self = schema.codec();
    code.new_(self).dup().invokespecial(self, INIT_NAME, MTD_void);
    code.putstatic(self, Linkage.INSTANCE, self).return_();
  }

  private void construct(CodeBuilder code) {
    List<ClassDesc> arrays = schema.arrayTypes();
    code.aload(0).loadConstant(schema.types() - arrays.size());
    code.loadConstant(arrays.size()).anewarray(CD_Class);
    for (int i = 0; i < arrays.size(); i++) {
      code.dup().loadConstant(i).loadConstant(arrays.get(i)).aastore();
    }
    code.invokespecial(Linkage.CODEC, INIT_NAME, type(CD_void, CD_int, CD_Class.arrayType()));
    code.return_();
  }

  private void lp(CodeBuilder code) {
    Members.loadType(code, 1);
    Members.returnByType(code, schema, typesOf(Kind.LP), type -> Members.newView(code, type, 1));
  }

  private void record(CodeBuilder code) {
    Members.returnByType(
        code.iload(1), schema, typesOf(Kind.RECORD), type -> Members.newView(code, type, 2));
  }

  private void decodeOwn(CodeBuilder code) {
    Members.loadType(code, 1);
    Members.returnByType(
        code, schema, List.copyOf(schema.classTypes().keySet()), type -> decode(code, type));
  }

  private void decode(CodeBuilder code, ClassDesc type) {
    Kind kind = schema.kind(type);
    if (kind == Kind.RECORD) {
      code.lload(3).invokestatic(type, Linkage.AT_SLOT, type(type, CD_long));
    } else if (kind == Kind.ENUM) {
      code.lload(1).invokestatic(type, Linkage.OF_WORD, type(type, CD_long));
    } else {
      Members.newView(code, type, 1);
    }
  }

  private List<ClassDesc> typesOf(Kind kind) {
    List<ClassDesc> types = new ArrayList<>();
    for (ClassDesc type : schema.classTypes().keySet()) {
      if (schema.kind(type) == kind) {
        types.add(type);
      }
    }
    return types;
  }
}
