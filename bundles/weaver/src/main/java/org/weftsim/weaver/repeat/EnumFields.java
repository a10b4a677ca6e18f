package org.weftsim.weaver.repeat;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PRIVATE;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.classfile.ClassFile.ACC_SYNTHETIC;
import static java.lang.constant.ConstantDescs.CD_Enum;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.weftsim.engine.Storable;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Rewriting;

/**
 * Moves each field of an enum that may change, or refer to what may, into a static array with an
 * element for each constant. A constant is then a value, and what it held is state like any static.
 */
public final class EnumFields {
  private final ModelClasses classes;

  /** The fields that move, by the class that declares them. */
  private final Map<String, List<FieldModel>> moved = new TreeMap<>();

  private EnumFields(ModelClasses classes) {
    this.classes = classes;
    for (ClassModel model : classes.all()) {
      String name = model.thisClass().asInternalName();
      for (FieldModel field :
          classes.kind(name) == Kind.ENUM ? model.fields() : List.<FieldModel>of()) {
        if (!field.flags().has(AccessFlag.STATIC) && !isConstant(field)) {
          moved.computeIfAbsent(name, _ -> new ArrayList<>()).add(field);
        }
      }
    }
  }

  /** Returns the classes, with one more for each enum that has such fields. */
  public static ModelClasses toStatics(ModelClasses classes) {
    EnumFields fields = new EnumFields(classes);
    if (fields.moved.isEmpty()) {
      return classes;
    }
    ClassTransform transform = ClassTransform.transformingMethodBodies(fields::rewrite);
    return Rewriting.apply(classes, _ -> transform)
        .plus(fields.moved.keySet().stream().map(fields::holder).toList());
  }

  private boolean isConstant(FieldModel field) {
    ClassDesc type = field.fieldTypeSymbol();
    String name = ModelClasses.nameOf(type);
    return Methods.isSetOnlyByConstructors(classes, field)
        && (type.isPrimitive()
            || (!type.isArray()
                && (classes.isSubtype(name, "java/lang/Enum")
                    || classes.library(name).filter(Storable::isScalar).isPresent())));
  }

  private void rewrite(CodeBuilder code, CodeElement element) {
    if (element instanceof FieldInstruction access
        && (access.opcode() == Opcode.GETFIELD || access.opcode() == Opcode.PUTFIELD)) {
      FieldModel field =
          classes.field(access.owner().asInternalName(), access.name().stringValue()).orElse(null);
      if (field != null && moved.values().stream().anyMatch(fields -> fields.contains(field))) {
        ClassDesc holder = holderOf(field.parent().orElseThrow());
        code.invokestatic(holder, access.name().stringValue(), accessor(field, access.opcode()));
        return;
      }
    }
    code.with(element);
  }

  private byte[] holder(String enumClass) {
    ClassDesc self = holderOf(classes.get(enumClass));
    List<FieldModel> fields = Objects.requireNonNull(moved.get(enumClass));
    long constants =
        classes.get(classes.root(enumClass)).fields().stream()
            .filter(field -> field.flags().has(AccessFlag.ENUM))
            .count();
    return ClassFile.of()
        .build(
            self,
            builder -> {
              builder.withFlags(ACC_PUBLIC | ACC_FINAL | ACC_SYNTHETIC);
              fields.forEach(field -> addMembers(builder, self, field));
              builder.withMethodBody(
                  CLASS_INIT_NAME,
                  MTD_void,
                  ACC_STATIC,
                  code -> allocate(code, self, fields, (int) constants));
            });
  }

  private static void allocate(
      CodeBuilder code, ClassDesc self, List<FieldModel> fields, int constants) {
    for (FieldModel field : fields) {
      ClassDesc type = field.fieldTypeSymbol();
      code.loadConstant(constants);
      if (type.isPrimitive()) {
        code.newarray(TypeKind.from(type));
      } else {
        code.anewarray(type);
      }
      code.putstatic(self, field.fieldName().stringValue(), type.arrayType());
    }
    code.return_();
  }

  private static void addMembers(ClassBuilder builder, ClassDesc self, FieldModel field) {
    String name = field.fieldName().stringValue();
    ClassDesc array = field.fieldTypeSymbol().arrayType();
    TypeKind kind = TypeKind.from(field.fieldTypeSymbol());
    builder.withField(name, array, ACC_PRIVATE | ACC_STATIC | ACC_FINAL);
    for (Opcode access : List.of(Opcode.GETFIELD, Opcode.PUTFIELD)) {
      builder.withMethodBody(
          name,
          accessor(field, access),
          ACC_PUBLIC | ACC_STATIC | ACC_SYNTHETIC,
          code -> {
            code.getstatic(self, name, array)
                .aload(0)
                .invokevirtual(CD_Enum, "ordinal", MethodTypeDesc.of(CD_int));
            if (access == Opcode.GETFIELD) {
              code.arrayLoad(kind).return_(kind);
            } else {
              code.loadLocal(kind, 1).arrayStore(kind).return_();
            }
          });
    }
  }

  private static MethodTypeDesc accessor(FieldModel field, Opcode access) {
    return access == Opcode.GETFIELD
        ? MethodTypeDesc.of(field.fieldTypeSymbol(), CD_Enum)
        : MethodTypeDesc.of(CD_void, CD_Enum, field.fieldTypeSymbol());
  }

  private static ClassDesc holderOf(ClassModel enumClass) {
    return ClassDesc.ofInternalName(enumClass.thisClass().asInternalName() + "$weft$Fields");
  }
}
