package org.weftsim.weaver.repeat;

import static java.lang.constant.ConstantDescs.CD_Object;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import java.util.Set;
import org.weftsim.weaver.classes.ModelClasses;

/** Has one of the JDK's own hash tables checked wherever its order is about to show. */
final class OrderChecks implements CodeTransform {
  private static final Set<String> TABLES =
      Set.of(
          "java/lang/Iterable",
          "java/util/Collection",
          "java/util/Set",
          "java/util/HashSet",
          "java/util/Map",
          "java/util/Hashtable",
          "java/util/HashMap");
  private static final Set<String> WALKS =
      Set.of(
          "removeIf",
          "replaceAll",
          "keys",
          "elements",
          "iterator",
          "spliterator",
          "stream",
          "forEach",
          "toArray",
          "toString",
          "keySet",
          "values",
          "entrySet");
  private static final Set<String> COPIES = Set.of("<init>", "addAll", "putAll", "copyOf", "join");
  private static final Set<String> PRINTS = Set.of("valueOf", "print", "println", "append");

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeInstruction call) {
      String owner = call.owner().asInternalName();
      String name = call.name().stringValue();
      MethodTypeDesc type = call.typeSymbol();
      if (TABLES.contains(owner) && WALKS.contains(name) && call.opcode() != Opcode.INVOKESPECIAL) {
        int[] slots = Targets.spill(code, type);
        Redirects.checkTop(code, Targets.ORDERED, "check");
        Targets.reload(code, type, slots);
      } else if ((COPIES.contains(name) && copiesInOrder(owner, type))
          || prints(owner, name, type)) {
        Redirects.checkTop(code, Targets.ORDERED, "check");
      }
    }
    code.with(element);
  }

  private static boolean prints(String owner, String name, MethodTypeDesc type) {
    return owner.startsWith("java/")
        && PRINTS.contains(name)
        && type.parameterList().equals(List.of(CD_Object));
  }

  private static boolean copiesInOrder(String owner, MethodTypeDesc type) {
    return (owner.startsWith("java/") || owner.startsWith("org/weftsim/model/"))
        && !owner.startsWith("java/util/Hash")
        && type.parameterCount() > 0
        && TABLES.contains(ModelClasses.nameOf(type.parameterList().getLast()));
  }
}
