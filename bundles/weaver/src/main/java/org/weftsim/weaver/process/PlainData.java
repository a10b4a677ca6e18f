package org.weftsim.weaver.process;

import static java.lang.constant.ConstantDescs.CD_String;

import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.HashSet;
import java.util.Set;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Boxes;

/**
 * Tells the types whose values state can hold at little cost. A local of such a type outlives a
 * wait even if the method never reads it again, so that a debugger still shows it.
 */
final class PlainData {
  private PlainData() {}

  static boolean includes(ModelClasses classes, ClassDesc type) {
    return includes(classes, type, new HashSet<>());
  }

  private static boolean includes(ModelClasses classes, ClassDesc type, Set<ClassDesc> assumed) {
    String name = ModelClasses.nameOf(type);
    if (type.isPrimitive()
        || type.equals(CD_String)
        || Boxes.primitiveOf(type).isPresent()
        || !assumed.add(type)) {
      return true;
    } else if (!classes.contains(name)) {
      return false;
    }
    Kind kind = classes.kind(name);
    if (kind != Kind.MOVABLE && kind != Kind.RECORD) {
      return kind.holdsState() || kind == Kind.ENUM;
    }
    return classes.all().stream()
        .filter(model -> isRelated(classes, model.thisClass().asInternalName(), name))
        .flatMap(model -> model.fields().stream())
        .filter(field -> !field.flags().has(AccessFlag.STATIC))
        .allMatch(field -> isPlainField(classes, field.fieldTypeSymbol(), assumed));
  }

  private static boolean isRelated(ModelClasses classes, String one, String other) {
    return classes.isSubtype(one, other) || classes.isSubtype(other, one);
  }

  private static boolean isPlainField(
      ModelClasses classes, ClassDesc type, Set<ClassDesc> assumed) {
    return type.isArray()
        ? isPlainField(classes, type.componentType(), assumed)
        : includes(classes, type, assumed);
  }
}
