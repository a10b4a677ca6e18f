package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;

/**
 * Gives the model's methods their woven names and types, in which every array is a handle.
 *
 * <p>Overloads that differ only in array types would clash. All but the first get a number: in the
 * name for a method, and as that many unused parameters for a constructor. A method's number
 * depends only on its name and type, so overriding is kept.
 */
final class Signatures {
  /** Stack traces are shown without this and the number after it. */
  private static final String OVERLOAD_MARK = "$overload$";

  private final ModelClasses classes;
  private final Map<String, List<MethodTypeDesc>> overloads = new HashMap<>();

  Signatures(ModelClasses classes) {
    this.classes = classes;
    for (ClassModel model : classes.all()) {
      String owner = model.thisClass().asInternalName();
      for (MethodModel method : model.methods()) {
        MethodTypeDesc type = method.methodTypeSymbol();
        if (hasArrays(type)) {
          String key = key(owner, method.methodName().stringValue(), type);
          overloads.putIfAbsent(key, new ArrayList<>());
          if (!overloads.get(key).contains(type)) {
            overloads.get(key).add(type);
          }
        }
      }
    }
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
    int number = name.equals(INIT_NAME) ? 0 : number("", name, type);
    return number == 0 ? name : name + OVERLOAD_MARK + number;
  }

  MethodTypeDesc type(String owner, String name, MethodTypeDesc type) {
    MethodTypeDesc woven = woven(type);
    for (int i = name.equals(INIT_NAME) ? number(owner, name, type) : 0; i > 0; i--) {
      woven = woven.insertParameterTypes(woven.parameterCount(), Linkage.FLYWEIGHT);
    }
    return woven;
  }

  private int number(String owner, String name, MethodTypeDesc type) {
    return hasArrays(type)
        ? Math.max(0, overloads.getOrDefault(key(owner, name, type), List.of()).indexOf(type))
        : 0;
  }

  private static String key(String owner, String name, MethodTypeDesc type) {
    return (name.equals(INIT_NAME) ? owner : "") + name + woven(type).descriptorString();
  }
}
