package org.weftsim.weaver.process;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_SYNTHETIC;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.List;
import java.util.Set;
import org.weftsim.weaver.classes.ModelClasses;

/**
 * Generates what lets the objects of a class travel as values: a record, and the way to and fro.
 */
final class PortableClass {
  private static final int MEMBER = ACC_PUBLIC | ACC_SYNTHETIC;
  private static final ClassDesc RECORD = ClassDesc.of("java.lang.Record");
  private static final ClassDesc PACKED = TaskRuntime.PACKED;
  private static final ClassDesc LUGGAGE = TaskRuntime.LUGGAGE;
  private static final MethodTypeDesc BLANK = MethodTypeDesc.of(CD_void, LUGGAGE);
  private static final MethodTypeDesc PACK = MethodTypeDesc.of(PACKED, LUGGAGE, PACKED, CD_int);

  private final ClassDesc self;
  private final ClassDesc parent;
  private final ClassDesc record;
  private final List<FrameLayout.Field> fields;
  private final Set<ClassDesc> carried;

  /**
   * Takes a class whose fields are public and not final.
   *
   * @param carried the classes whose objects go along, where other references stay as they are
   */
  PortableClass(
      ClassDesc self, ClassDesc parent, List<FrameLayout.Field> fields, Set<ClassDesc> carried) {
    this.self = self;
    this.parent = parent;
    this.record = ClassDesc.ofInternalName(ModelClasses.nameOf(self) + "$weft$Packed");
    this.fields = fields;
    this.carried = carried;
  }

  /** Returns that of one of the model's own classes. */
  static PortableClass of(ClassModel model, Set<ClassDesc> carried) {
    List<FrameLayout.Field> fields =
        model.fields().stream()
            .filter(field -> !field.flags().has(AccessFlag.STATIC))
            .map(
                field ->
                    new FrameLayout.Field(field.fieldName().stringValue(), field.fieldTypeSymbol()))
            .toList();
    return new PortableClass(model.thisClass().asSymbol(), CD_Object, fields, carried);
  }

  /** Adds the methods that the class itself needs. It must also implement the interface. */
  void addMembers(ClassBuilder builder) {
    builder.withMethodBody(
        INIT_NAME,
        BLANK,
        MEMBER,
        code -> code.aload(0).invokespecial(parent, INIT_NAME, MTD_void).return_());
    builder.withMethodBody(
        "weft$pack",
        PACK,
        MEMBER,
        code -> {
          code.new_(record).dup().aload(0).aload(1).aload(2).iload(3);
          code.invokespecial(record, INIT_NAME, constructor()).areturn();
        });
  }

  /** Returns the class file of the record. */
  byte[] buildRecord(ClassFile files) {
    return files.build(
        record,
        builder -> {
          builder.withFlags(MEMBER | ACC_FINAL).withSuperclass(RECORD).withInterfaceSymbols(PACKED);
          for (int i = 0; i < fields.size(); i++) {
            builder.withField(partName(i), partType(i), MEMBER | ACC_FINAL);
          }
          addComponent(builder, "next", PACKED);
          addComponent(builder, "number", CD_int);
          builder.withMethodBody(INIT_NAME, constructor(), MEMBER, this::construct);
          builder.withMethodBody(
              "unpack", MethodTypeDesc.of(CD_Object, LUGGAGE), MEMBER, this::unpack);
        });
  }

  private MethodTypeDesc constructor() {
    return PACK.changeReturnType(CD_void).insertParameterTypes(0, self);
  }

  private String partName(int index) {
    return "part" + index;
  }

  private ClassDesc partType(int index) {
    ClassDesc type = fields.get(index).type();
    return carried.contains(type) ? PACKED : type;
  }

  private void addComponent(ClassBuilder builder, String name, ClassDesc type) {
    builder.withField(name, type, MEMBER | ACC_FINAL);
    builder.withMethodBody(
        name,
        MethodTypeDesc.of(type),
        MEMBER,
        code -> code.aload(0).getfield(record, name, type).return_(TypeKind.from(type)));
  }

  private void construct(CodeBuilder code) {
    code.aload(0).invokespecial(RECORD, INIT_NAME, MTD_void);
    for (int i = 0; i < fields.size(); i++) {
      FrameLayout.Field field = fields.get(i);
      code.aload(0).aload(1).getfield(self, field.name(), field.type());
      if (carried.contains(field.type())) {
        code.aload(2).swap();
        code.invokevirtual(LUGGAGE, "pack", MethodTypeDesc.of(PACKED, TaskRuntime.PORTABLE));
      }
      code.putfield(record, partName(i), partType(i));
    }
    code.aload(0).aload(3).putfield(record, "next", PACKED);
    code.aload(0).iload(4).putfield(record, "number", CD_int).return_();
  }

  private void unpack(CodeBuilder code) {
    code.new_(self).dup().aload(1).invokespecial(self, INIT_NAME, BLANK);
    for (int i = 0; i < fields.size(); i++) {
      FrameLayout.Field field = fields.get(i);
      code.dup().aload(0).getfield(record, partName(i), partType(i));
      if (carried.contains(field.type())) {
        code.aload(1).swap().invokevirtual(LUGGAGE, "unpack", MethodTypeDesc.of(CD_Object, PACKED));
        code.checkcast(field.type());
      }
      code.putfield(self, field.name(), field.type());
    }
    code.areturn();
  }
}
