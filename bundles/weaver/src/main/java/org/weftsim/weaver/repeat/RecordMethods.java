package org.weftsim.weaver.repeat;

import static java.lang.constant.ConstantDescs.CD_Class;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.FieldModel;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import org.weftsim.weaver.code.Boxes;

/** Writes out the implicit hashCode and toString of a record whose components may be arrays. */
final class RecordMethods implements CodeTransform {
  private static final ClassDesc BUILDER = ClassDesc.of("java.lang.StringBuilder");
  private static final ClassDesc OBJECT_METHODS = ClassDesc.of("java.lang.runtime.ObjectMethods");
  private static final int HASH_FACTOR = 31;

  private final ClassDesc self;
  private final List<FieldModel> components = new ArrayList<>();

  RecordMethods(ClassModel record) {
    self = record.thisClass().asSymbol();
    for (FieldModel field : record.fields()) {
      if (!field.flags().has(AccessFlag.STATIC)) {
        components.add(field);
      }
    }
  }

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeDynamicInstruction site
        && site.bootstrapMethod().owner().equals(OBJECT_METHODS)
        && !site.name().equalsString("equals")
        && components.stream().anyMatch(field -> !field.fieldTypeSymbol().isPrimitive())) {
      code.pop();
      if (site.name().equalsString("hashCode")) {
        hash(code);
      } else {
        text(code);
      }
    } else {
      code.with(element);
    }
  }

  private void hash(CodeBuilder code) {
    code.iconst_0();
    for (FieldModel field : components) {
      ClassDesc type = field.fieldTypeSymbol();
      code.loadConstant(HASH_FACTOR)
          .imul()
          .aload(0)
          .getfield(self, field.fieldName().stringValue(), type);
      if (type.isPrimitive()) {
        code.invokestatic(Boxes.of(type), "hashCode", MethodTypeDesc.of(CD_int, type));
      } else {
        code.invokestatic(Targets.IDENTITY, "hash", MethodTypeDesc.of(CD_int, CD_Object));
      }
      code.iadd();
    }
  }

  private void text(CodeBuilder code) {
    // The class's own answer is the one that the JDK would use, for local records too.
    code.new_(BUILDER)
        .dup()
        .loadConstant(self)
        .invokevirtual(CD_Class, "getSimpleName", MethodTypeDesc.of(CD_String))
        .invokespecial(BUILDER, "<init>", MethodTypeDesc.of(CD_void, CD_String));
    String separator = "[";
    for (FieldModel field : components) {
      ClassDesc type = field.fieldTypeSymbol();
      String name = field.fieldName().stringValue();
      append(code.loadConstant(separator + name + "="));
      code.aload(0).getfield(self, name, type);
      if (type.isPrimitive()) {
        code.invokestatic(Boxes.of(type), "toString", MethodTypeDesc.of(CD_String, type));
      } else {
        code.invokestatic(Targets.IDENTITY, "text", MethodTypeDesc.of(CD_String, CD_Object));
      }
      append(code);
      separator = ", ";
    }
    append(code.loadConstant("]"));
    code.invokevirtual(BUILDER, "toString", MethodTypeDesc.of(CD_String));
  }

  private static void append(CodeBuilder code) {
    code.invokevirtual(BUILDER, "append", MethodTypeDesc.of(BUILDER, CD_String));
  }
}
