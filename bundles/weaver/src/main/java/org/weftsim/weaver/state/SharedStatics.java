package org.weftsim.weaver.state;

import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.FieldInstruction;
import java.util.HashSet;
import java.util.Set;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.CallGraph;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Reachability;

/** Finds the static fields that an event may assign. The JVM's field can cache only the others. */
final class SharedStatics {
  private SharedStatics() {}

  static Set<Slot> of(Schema schema, String modelClass) {
    Set<Slot> shared = new HashSet<>();
    Reachability reach = null;
    ModelClasses own = schema.classes().withoutCopies();
    for (ClassModel model : own.all()) {
      for (MethodModel method : model.methods()) {
        Set<Slot> assigned = assignedBy(method, schema);
        if (!assigned.isEmpty()) {
          if (reach == null) {
            reach = new Reachability(own, new CallGraph(own), modelClass, _ -> true, Set.of());
          }
          // What nothing seems to call counts too, in case a library calls it.
          if (reach.inEvents(method) || !reach.isLive(method)) {
            shared.addAll(assigned);
          }
        }
      }
    }
    return shared;
  }

  /** Leaves out initializers and the setters of parameters, which have run before any event. */
  private static Set<Slot> assignedBy(MethodModel method, Schema schema) {
    Set<Slot> assigned = new HashSet<>();
    String name = method.methodName().stringValue();
    if (name.equals("<clinit>") || name.startsWith("weft$set$")) {
      return assigned;
    }
    for (CodeElement element : Methods.code(method)) {
      if (element instanceof FieldInstruction put && put.opcode() == Opcode.PUTSTATIC) {
        Slot slot = schema.slot(put);
        if (slot != null) {
          assigned.add(slot);
        }
      }
    }
    return assigned;
  }
}
