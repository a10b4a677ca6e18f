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
import java.lang.classfile.Label;
import java.lang.classfile.attribute.ConstantValueAttribute;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weftsim.weaver.classes.Kind;

/**
 * Generates a model's subclass of the runtime's codec. It lists the array types, so it is made
 * last. Initializing it initializes none of the model's classes.
 */
final class CodecClass {
  /** The JIT leaves a method of over 8000 bytes alone, so none decodes more types than this. */
  private static final int TYPES_PER_METHOD = 128;

  private final Schema schema;

  CodecClass(Schema schema) {
    this.schema = schema;
  }

  /** Returns the name of the constant that has a type's id. */
  static String fieldFor(ClassDesc type) {
    return type.descriptorString().replace('/', '|').replace('[', '<').replace(';', '>');
  }

  /** Returns the type whose id a field has, if that is an array type. */
  static Optional<ClassDesc> arrayOf(String field) {
    return field.startsWith("<")
        ? Optional.of(
            ClassDesc.ofDescriptor(field.replace('|', '/').replace('<', '[').replace('>', ';')))
        : Optional.empty();
  }

  void build(ClassBuilder builder) {
    builder.withFlags(Members.INSTANCE | ACC_FINAL).withSuperclass(Linkage.CODEC);
    builder.withField(Linkage.INSTANCE, schema.codec(), Members.STATIC | ACC_FINAL);
    builder.withMethodBody(CLASS_INIT_NAME, MTD_void, ACC_STATIC, this::initialize);
    builder.withMethodBody(INIT_NAME, MTD_void, Members.INSTANCE, this::construct);
    builder.withMethodBody("lp", type(Linkage.LP, CD_long), Members.INSTANCE, this::lp);
    builder.withMethodBody(
        "record", type(CD_Object, CD_int, CD_long), Members.INSTANCE, this::record);
    addDecoders(builder);
    schema.classTypes().keySet().stream()
        .filter(Schema::isCopy)
        .forEach(type -> addId(builder, type, schema.typeOf(type)));
    schema.arrayTypes().forEach(type -> addId(builder, type, schema.arrayType(type)));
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

  private static void addId(ClassBuilder builder, ClassDesc type, int id) {
    builder.withField(
        fieldFor(type),
        CD_int,
        field -> field.withFlags(Members.STATIC | ACC_FINAL).with(ConstantValueAttribute.of(id)));
  }

  /** Each method decodes a run of ids, and passes the higher ones on to the next. */
  private void addDecoders(ClassBuilder builder) {
    List<ClassDesc> types = new ArrayList<>(schema.classTypes().keySet());
    types.removeIf(type -> schema.kind(type) == Kind.RECORD && schema.struct(type).bytes() > 0);
    MethodTypeDesc decoder = type(CD_Object, CD_long);
    for (int first = 0; first < types.size(); first += TYPES_PER_METHOD) {
      int end = Math.min(types.size(), first + TYPES_PER_METHOD);
      List<ClassDesc> run = types.subList(first, end);
      builder.withMethodBody(
          first == 0 ? "decodeOwn" : "decodeFrom" + first,
          decoder,
          Members.INSTANCE,
          code -> {
            if (end < types.size()) {
              Label here = code.newLabel();
              Members.loadType(code, 1);
              code.loadConstant(schema.typeOf(types.get(end))).if_icmplt(here).aload(0).lload(1);
              code.invokevirtual(schema.codec(), "decodeFrom" + end, decoder).areturn();
              code.labelBinding(here);
            }
            Members.loadType(code, 1);
            Members.returnByType(code, schema, run, type -> decode(code, type));
          });
    }
  }

  private void decode(CodeBuilder code, ClassDesc type) {
    if (schema.kind(type) == Kind.ENUM) {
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
