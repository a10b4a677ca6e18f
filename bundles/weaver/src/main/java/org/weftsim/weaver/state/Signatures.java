package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.MethodModel;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.List;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;

/**
 * Gives the model's methods their woven names and types, in which every array is a handle.
 *
 * <p>Overloads that differ only in array types would clash. So such a method's name tells its
 * original type, which keeps overriding, and a constructor gets unused parameters.
 */
final class Signatures {
  /** Stack traces are shown without this and what follows it. */
  private static final String OVERLOAD_MARK = "$overload$";

  private final ModelClasses classes;

  Signatures(ModelClasses classes) {
    this.classes = classes;
  }

  static boolean hasArrays(MethodTypeDesc type) {
    return type.descriptorString().indexOf('[') >= 0;
  }

  static ClassDesc woven(ClassDesc type) {
    return type.isArray() ? Linkage.HANDLE : type;
  }

  static MethodTypeDesc woven(MethodTypeDesc type) {
    if (!hasArrays(type)) {
      return type;
    }
    ClassDesc[] parameters = type.parameterArray();
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = woven(parameters[i]);
    }
    return MethodTypeDesc.of(woven(type.returnType()), parameters);
  }

  /** Returns whether a call reaches a method that takes and gives handles. */
  boolean isWoven(String owner, String name, MethodTypeDesc type) {
    if (!classes.contains(owner)) {
      return false;
    }
    for (String ancestor : classes.supertypes(owner)) {
      if (classes.contains(ancestor)
          && classes.declared(ancestor, name, type.descriptorString()).isPresent()) {
        return !keepsRealArrays(ancestor, name, type);
      }
    }
    return false;
  }

  /** The JDK calls an enum's {@code values} and an annotation's elements by reflection. */
  boolean keepsRealArrays(String owner, String name, MethodTypeDesc type) {
    if (classes.get(owner).flags().has(AccessFlag.ANNOTATION)) {
      return true;
    }
    return (name.equals("values") || name.equals("$values"))
        && type.parameterCount() == 0
        && classes.kind(owner) == Kind.ENUM;
  }

  String name(String name, MethodTypeDesc type) {
    return name.equals(INIT_NAME) || !hasArrays(type)
        ? name
        : name + OVERLOAD_MARK + Integer.toHexString(type.descriptorString().hashCode());
  }

  MethodTypeDesc type(String owner, String name, MethodTypeDesc type) {
    MethodTypeDesc woven = woven(type);
    for (int i = name.equals(INIT_NAME) ? earlierClashes(owner, type) : 0; i > 0; i--) {
      woven = woven.insertParameterTypes(woven.parameterCount(), Linkage.FLYWEIGHT);
    }
    return woven;
  }

  private int earlierClashes(String owner, MethodTypeDesc type) {
    int clashes = 0;
    for (MethodModel method :
        hasArrays(type) ? classes.get(owner).methods() : List.<MethodModel>of()) {
      if (method.methodName().equalsString(INIT_NAME)) {
        if (method.methodTypeSymbol().equals(type)) {
          break;
        }
        clashes += woven(method.methodTypeSymbol()).equals(woven(type)) ? 1 : 0;
      }
    }
    return clashes;
  }
}
