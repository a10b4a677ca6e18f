package org.weftsim.weaver.verify;

import java.lang.classfile.Attributes;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import org.weftsim.weaver.code.Methods;

/** Names places as the modeller knows them. */
final class Places {
  private Places() {}

  static String ofClass(String internalName) {
    return internalName.replace('/', '.').replace('$', '.');
  }

  static String ofField(FieldModel field) {
    return ofClass(field.parent().orElseThrow().thisClass().asInternalName())
        + "."
        + field.fieldName().stringValue();
  }

  static String ofLine(MethodModel method, int line) {
    String name = method.methodName().stringValue();
    String where = ofClass(Methods.owner(method));
    if (Methods.isLambda(method)) {
      where = "a lambda in " + where;
    } else if (name.startsWith("<")) {
      where =
          (name.equals("<init>") ? "the constructor of " : "the static initializer of ") + where;
    } else {
      where += "." + name;
    }
    String file =
        method
            .parent()
            .orElseThrow()
            .findAttribute(Attributes.sourceFile())
            .map(source -> source.sourceFile().stringValue())
            .orElse("");
    return file.isEmpty() || line <= 0 ? where : file + ":" + line + ", in " + where;
  }
}
