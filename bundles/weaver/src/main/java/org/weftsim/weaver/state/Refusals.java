package org.weftsim.weaver.state;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LineNumber;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftsim.weaver.classes.ModelClasses;

/** Finds the places where a library would keep hold of an array, which may move away from it. */
final class Refusals {
  private static final String KEEPS = " shares an array with an object that outlives the call; ";
  private static final Set<String> KEEPING_CONSTRUCTORS =
      Set.of(
          "java/io/ByteArrayInputStream",
          "java/io/CharArrayReader",
          "java/net/DatagramPacket",
          "javax/swing/text/Segment");

  private final List<String> found = new ArrayList<>();

  private Refusals() {}

  static List<String> of(ModelClasses classes) {
    Refusals refusals = new Refusals();
    for (ClassModel model : classes.withoutCopies().all()) {
      for (MethodModel method : model.methods()) {
        if (method.code().isPresent()) {
          refusals.scan(model, method);
        }
      }
    }
    return refusals.found;
  }

  private void scan(ClassModel model, MethodModel method) {
    int line = 0;
    for (CodeElement element : method.code().orElseThrow().elementList()) {
      String fault = null;
      if (element instanceof LineNumber number) {
        line = number.line();
      } else if (element instanceof InvokeInstruction call) {
        fault = Signatures.hasArrays(call.typeSymbol()) ? faultOf(call) : null;
      }
      if (fault != null) {
        found.add(where(model, line) + ": " + fault);
      }
    }
  }

  private static @Nullable String faultOf(InvokeInstruction call) {
    String owner = call.owner().asInternalName();
    String type = call.owner().asSymbol().displayName();
    String name = call.name().stringValue();
    if (name.equals(INIT_NAME)) {
      return KEEPING_CONSTRUCTORS.contains(owner)
          ? "new " + type + KEEPS + "read the array itself, or a String through a StringReader"
          : null;
    } else if (owner.startsWith("java/nio/") && (name.equals("wrap") || name.equals("array"))) {
      return type + "." + name + KEEPS + "allocate a buffer, and copy with its put and get";
    } else if (owner.startsWith("java/util/") && name.equals("spliterator")) {
      return type + "." + name + KEEPS + "use Arrays.stream";
    }
    return null;
  }

  private static String where(ClassModel model, int line) {
    String name = model.thisClass().asInternalName().replace('/', '.');
    var source = model.findAttribute(Attributes.sourceFile());
    return source.isPresent() && line > 0 ? source.get().sourceFile() + ":" + line : name;
  }
}
