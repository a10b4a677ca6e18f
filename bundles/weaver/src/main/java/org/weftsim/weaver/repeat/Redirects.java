package org.weftsim.weaver.repeat;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_Throwable;
import static org.weftsim.weaver.repeat.Targets.HASHING;
import static org.weftsim.weaver.repeat.Targets.IDENTITY;
import static org.weftsim.weaver.repeat.Targets.OBJECT;
import static org.weftsim.weaver.repeat.Targets.ORDERED;
import static org.weftsim.weaver.repeat.Targets.OUTPUT;
import static org.weftsim.weaver.repeat.Targets.STRING;
import static org.weftsim.weaver.repeat.Targets.TAKES_OBJECT;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Map;
import java.util.Set;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;

/** Sends the JDK calls that print, or that would differ from run to run, to their stand-ins. */
final class Redirects implements CodeTransform {
  private static final String OBJECTS = "[" + OBJECT;

  private record StandIn(ClassDesc owner, String name) {}

  /** Static methods by owner, name and, where overloads differ, arguments. Descriptors stay. */
  private static final Map<String, StandIn> STAND_INS =
      Map.ofEntries(
          standIn("java/lang/IO.print", OUTPUT, "print"),
          standIn("java/lang/IO.println", OUTPUT, "println"),
          standIn("java/lang/System.identityHashCode", HASHING, "identityOf"),
          standIn("java/lang/String.valueOf(" + OBJECT + ")", IDENTITY, "text"),
          standIn("java/util/Objects.toString(" + OBJECT + ")", IDENTITY, "text"),
          standIn("java/util/Objects.toString(" + OBJECT + STRING + ")", HASHING, "textOr"),
          standIn("java/util/Arrays.deepToString", HASHING, "deepText"),
          standIn("java/util/Arrays.deepHashCode", HASHING, "deepHash"),
          standIn("java/util/Objects.hashCode", IDENTITY, "hash"),
          standIn("java/util/Objects.hash", HASHING, "hashOfAll"),
          standIn("java/util/Arrays.hashCode(" + OBJECTS + ")", HASHING, "hashOfAll"),
          standIn("java/util/Arrays.toString(" + OBJECTS + ")", HASHING, "textOfAll"),
          standIn("java/util/Set.of(" + OBJECTS + ")", ORDERED, "setOf"),
          standIn("java/util/Set.copyOf", ORDERED, "copyOf"),
          standIn("java/util/Map.copyOf", ORDERED, "copyOf"),
          standIn("java/util/Map.ofEntries", ORDERED, "ofEntries"),
          standIn("java/util/stream/Collectors.toUnmodifiableSet", ORDERED, "toUnmodifiableSet"),
          standIn("java/util/stream/Collectors.toUnmodifiableMap", ORDERED, "toUnmodifiableMap"));

  private static final Set<String> PRINTERS =
      Set.of(
          "java/io/PrintStream",
          "java/io/PrintWriter",
          "java/lang/StringBuilder",
          "java/lang/StringBuffer",
          "java/lang/String",
          "java/text/MessageFormat",
          "java/util/Formatter");
  private static final Set<String> PRINTING =
      Set.of("print", "println", "append", "insert", "printf", "format", "formatted");

  private final ModelClasses classes;

  /** The stand-in for {@code hashCode}. */
  private final String hash;

  Redirects(ModelClasses classes, String user) {
    this.hash =
        user.equals("java/util/HashMap") || user.equals("java/util/Hashtable")
            ? "hashOfKey"
            : "hashOf";
    this.classes = classes;
  }

  @Override
  public void accept(CodeBuilder code, CodeElement element) {
    if (element instanceof FieldInstruction field && isConsole(field)) {
      Targets.call(code, OUTPUT, field.name().stringValue(), "()Ljava/io/PrintStream;");
    } else if (!(element instanceof InvokeInstruction call && replace(code, call))) {
      code.with(element);
    }
  }

  private static Map.Entry<String, StandIn> standIn(String method, ClassDesc owner, String name) {
    return Map.entry(method, new StandIn(owner, name));
  }

  private static boolean isConsole(FieldInstruction field) {
    return field.owner().asInternalName().equals("java/lang/System")
        && !field.name().equalsString("in");
  }

  /** Returns whether the call is done with; if not, its arguments may have been adapted. */
  private boolean replace(CodeBuilder code, InvokeInstruction call) {
    String owner = call.owner().asInternalName();
    String name = call.name().stringValue();
    String type = call.type().stringValue();
    if ((PRINTERS.contains(owner) && PRINTING.contains(name))
        || (owner.equals("java/lang/AssertionError") && name.equals("<init>"))) {
      if (type.contains(OBJECTS + ")")) {
        Targets.call(code, HASHING, "printableAll", "(" + OBJECTS + ")" + OBJECTS);
      } else if (type.contains(OBJECT + ")")) {
        Targets.call(code, HASHING, "printable", "(" + OBJECT + ")" + OBJECT);
      }
      return false;
    }
    return call.opcode() == Opcode.INVOKESTATIC
        ? replaceStatic(code, owner + "." + name, call.typeSymbol())
        : replaceOnObject(code, call, owner, name + type);
  }

  private static boolean replaceStatic(CodeBuilder code, String method, MethodTypeDesc type) {
    String descriptor = type.descriptorString();
    StandIn standIn =
        STAND_INS.getOrDefault(
            method, STAND_INS.get(method + descriptor.substring(0, descriptor.indexOf(')') + 1)));
    if (standIn != null) {
      code.invokestatic(standIn.owner(), standIn.name(), type);
      return true;
    } else if (method.equals("java/util/Set.of") || method.equals("java/util/Map.of")) {
      int[] slots = Targets.spill(code, type);
      code.loadConstant(slots.length).anewarray(CD_Object);
      for (int i = 0; i < slots.length; i++) {
        code.dup().loadConstant(i).aload(slots[i]).aastore();
      }
      code.invokestatic(
          ORDERED,
          method.contains("Set") ? "setOf" : "mapOf",
          MethodTypeDesc.of(type.returnType(), CD_Object.arrayType()));
      return true;
    }
    return false;
  }

  private boolean replaceOnObject(
      CodeBuilder code, InvokeInstruction call, String owner, String method) {
    if (method.startsWith("printStackTrace(")
        && classes.isSubtype(owner, "java/lang/Throwable")
        && !isOverridden(owner, call)) {
      code.invokestatic(
          OUTPUT, "printStackTrace", call.typeSymbol().insertParameterTypes(0, CD_Throwable));
      return true;
    } else if (call.opcode() == Opcode.INVOKESPECIAL) {
      if (owner.equals("java/lang/Enum") && method.startsWith("<init>")) {
        code.with(call).aload(0);
        Targets.call(code, Targets.ENUM_HASHES, "pin", "(Ljava/lang/Enum;)V");
        return true;
      }
    } else if (!classes.contains(owner)
        || classes.kind(owner) == Kind.INTERFACE
        || classes.kind(owner) == Kind.LOCAL) {
      if (method.equals("hashCode()I") && !owner.equals("java/lang/String")) {
        Targets.call(code, HASHING, hash, "(" + OBJECT + ")I");
        return true;
      } else if (method.equals("toString()" + STRING) && !PRINTERS.contains(owner)) {
        Targets.call(code, HASHING, "textOf", "(" + OBJECT + ")" + STRING);
        return true;
      }
    }
    return false;
  }

  private boolean isOverridden(String owner, InvokeInstruction call) {
    return classes.supertypes(owner).stream()
        .anyMatch(
            type ->
                classes.contains(type)
                    && classes
                        .declared(type, call.name().stringValue(), call.type().stringValue())
                        .isPresent());
  }

  /** Emits a check of the value on top of the stack, which stays there. */
  static void checkTop(CodeBuilder code, ClassDesc owner, String name) {
    Targets.call(code.dup(), owner, name, TAKES_OBJECT);
  }
}
