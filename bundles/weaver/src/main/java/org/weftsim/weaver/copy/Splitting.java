package org.weftsim.weaver.copy;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.classfile.ClassFile.ACC_SYNTHETIC;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;

/** Takes the static members of an original, whose lambdas are classes by now, out into pieces. */
final class Splitting {
  private static final ClassDesc DEFAULTS = ClassDesc.of("org.weftsim.weaver.calls.Defaults");

  private final Originals originals;
  private final ClassFile files;
  private final ClassModel model;
  private final String name;

  Splitting(Originals originals, ClassFile files, ClassModel model) {
    this.originals = originals;
    this.files = files;
    this.model = model;
    this.name = model.thisClass().asInternalName();
  }

  /** Returns the pieces, and what is left of the class if it is copied itself. */
  List<byte[]> pieces() {
    Map<String, List<ClassElement>> members = new TreeMap<>();
    for (ClassElement element : model) {
      members.computeIfAbsent(pieceOf(element), _ -> new ArrayList<>()).add(element);
    }
    List<byte[]> pieces = new ArrayList<>();
    members.forEach(
        (piece, elements) -> {
          if (!piece.isEmpty()) {
            ClassDesc self = ClassDesc.ofInternalName(name + Originals.PIECE + piece);
            pieces.add(files.build(self, builder -> build(builder, elements)));
          } else if (originals.isCopied(name)) {
            pieces.add(
                files.build(
                    model.thisClass().asSymbol(), builder -> elements.forEach(builder::with)));
          }
        });
    return pieces;
  }

  /** Returns the member name of the piece that takes an element, or nothing if it stays. */
  private String pieceOf(ClassElement element) {
    if (model.flags().has(AccessFlag.ENUM)) {
      return "";
    } else if (element instanceof FieldModel field) {
      return field.flags().has(AccessFlag.STATIC) ? Originals.FIELDS : "";
    }
    if (!(element instanceof MethodModel method)) {
      return "";
    }
    if (method.methodName().equalsString(CLASS_INIT_NAME)) {
      return Originals.FIELDS;
    }
    boolean leaves =
        method.flags().has(AccessFlag.STATIC) ? originals.isSplit(name) : isFactoryDefault(method);
    return leaves ? Methods.sourceName(method.methodName().stringValue()) : "";
  }

  private boolean isFactoryDefault(MethodModel method) {
    return !originals.isCopied(name)
        && model.flags().has(AccessFlag.INTERFACE)
        && method.code().isPresent();
  }

  private void build(ClassBuilder builder, List<ClassElement> members) {
    builder.withFlags(ACC_PUBLIC | ACC_FINAL | ACC_SYNTHETIC);
    for (ClassElement member : members) {
      if (member instanceof MethodModel method) {
        boolean isStatic = method.flags().has(AccessFlag.STATIC);
        MethodTypeDesc type = method.methodTypeSymbol();
        builder.withMethodBody(
            method.methodName().stringValue(),
            isStatic ? type : type.insertParameterTypes(0, model.thisClass().asSymbol()),
            method.flags().flagsMask() | ACC_STATIC,
            code -> {
              if (!isStatic) {
                yieldToOverride(code, method);
              }
              code.transform(method.code().orElseThrow(), CodeTransform.ACCEPT_ALL);
            });
      } else if (member instanceof FieldModel field && !canBeState(field)) {
        builder.withField(
            field.fieldName(), field.fieldType(), field.flags().flagsMask() | ACC_SYNTHETIC);
      } else {
        builder.with(member);
      }
    }
  }

  /** A library's logger, say, stays a static field of the JVM's, as the compiler's own do. */
  private boolean canBeState(FieldModel field) {
    ClassDesc type = field.fieldTypeSymbol();
    while (type.isArray()) {
      type = type.componentType();
    }
    String held = ModelClasses.nameOf(type);
    return type.isPrimitive()
        || originals.isCopied(held)
        || (held.matches("java/util/(function/)?[\\w$]+")
            && originals.classes().library(held).filter(Class::isInterface).isPresent())
        || held.equals(ModelClasses.OBJECT)
        || held.equals("java/lang/Comparable");
  }

  /**
   * A default method's copy is called for any object, also for one that has a method of its own.
   */
  private void yieldToOverride(CodeBuilder code, MethodModel method) {
    MethodTypeDesc type = method.methodTypeSymbol();
    String called = method.methodName().stringValue();
    Label inherited = code.newLabel();
    code.aload(0).loadConstant(name + "." + called + type.descriptorString());
    code.invokestatic(DEFAULTS, "inherits", MethodTypeDesc.of(CD_boolean, CD_Object, CD_String))
        .ifne(inherited)
        .aload(0);
    for (int i = 0; i < type.parameterCount(); i++) {
      code.aload(i + 1);
    }
    code.invokeinterface(model.thisClass().asSymbol(), called, type)
        .areturn()
        .labelBinding(inherited);
  }
}
