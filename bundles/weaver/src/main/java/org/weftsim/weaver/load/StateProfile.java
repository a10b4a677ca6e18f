package org.weftsim.weaver.load;

import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.StateLocation;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.CallGraph;
import org.weftsim.weaver.code.Methods;

/** Tells from a model's code where its state should be faster, and whether it may move. */
final class StateProfile {
  /** What is several times slower in stocks than on the heap. */
  private static final Pattern COLLECTION =
      Pattern.compile("org/weftsim/(model/(State[A-Z]\\w+|Resource)|process/(Servers|Store|Tank))");

  /** What may read, write or use up something outside the model. */
  private static final Pattern INPUT_OUTPUT =
      Pattern.compile(
          "java/(io/(?!PrintStream).*|nio/(file|channels)/.*|net/.*|util/Scanner|lang/(IO|Runtime|Process.*))|org/weftsim/model/EdgeColumns");

  /** The members among those that may do more than read a file. */
  private static final Pattern LASTING =
      Pattern.compile(
          "java/(nio/file/Files\\.(?!read|lines|newBufferedReader|newInputStream|exists|notExists|is|size|list|walk).*"
              + "|io/(FileWriter|FileOutputStream|RandomAccessFile|Console)\\..*|(io/Print\\w+|util/Formatter)\\.<init>"
              + "|io/File\\.(delete|rename|mkdir|create|set).*|(nio/channels|net|sql|util/logging|util/prefs)/.*"
              + "|lang/(System\\.in|IO\\.read.*|Runtime\\.exec|Process.*))");

  private final ModelClasses classes;
  private final List<ClassModel> own;

  private StateProfile(ModelClasses classes) {
    this.classes = classes;
    this.own =
        classes.all().stream().filter(model -> !LinkedClasses.includes(nameOf(model))).toList();
  }

  /** Takes the classes as they were written. */
  static ProgramSource.Profile of(ModelClasses classes) {
    StateProfile code = new StateProfile(classes);
    boolean callsC = classes.contains(LinkedClasses.NATIVE_LP);
    boolean movable = !callsC && !usesLibrary(classes) && !code.initializesFromOutside();
    boolean heavy =
        code.own.stream().anyMatch(model -> usesCollection(model) || code.holdsCollection(model));
    return new ProgramSource.Profile(
        heavy && !callsC ? StateLocation.HEAP : StateLocation.STOCKS, movable, callsC);
  }

  /** Returns whether a model uses a third party's class, whose statics no save holds. */
  static boolean usesLibrary(ModelClasses classes) {
    return classes.all().stream()
        .flatMap(StateProfile::namedTypes)
        .distinct()
        .anyMatch(type -> !classes.contains(type) && classes.thirdParty(type).isPresent());
  }

  private static boolean usesCollection(ClassModel model) {
    return namedTypes(model).anyMatch(type -> COLLECTION.matcher(type).matches());
  }

  /** Statics are mostly parameters and constants. */
  private boolean holdsCollection(ClassModel model) {
    Kind kind = classes.kind(nameOf(model));
    return (kind == Kind.RECORD
            || (kind.holdsState() && !classes.isSubtype(nameOf(model), ModelClasses.MODEL)))
        && reachesCollection(model, new HashSet<>());
  }

  private boolean reachesCollection(ClassModel model, Set<String> seen) {
    return seen.add(nameOf(model))
        && fieldTypes(model)
            .anyMatch(
                type ->
                    type.startsWith("java/util/")
                        || own.stream()
                            .anyMatch(
                                held -> mayStandFor(held, type) && reachesCollection(held, seen)));
  }

  /** An unmarked object has the fields of the classes above and below the one that is declared. */
  private boolean mayStandFor(ClassModel held, String declared) {
    String name = nameOf(held);
    return classes.kind(name) == Kind.MOVABLE
        && classes.contains(declared)
        && (classes.isSubtype(name, declared) || classes.isSubtype(declared, name));
  }

  /** Fresh classes run their static initializers again, which must find what they first did. */
  private boolean initializesFromOutside() {
    return reaches(
        List.of(),
        element ->
            element instanceof InvokeInstruction call
                && INPUT_OUTPUT.matcher(call.owner().asInternalName()).matches());
  }

  /**
   * Returns whether all that runs before the events leaves files and standard input as they are.
   */
  static boolean buildsHarmlessly(ModelClasses classes, String modelClass) {
    CallGraph calls = new CallGraph(classes);
    List<MethodModel> roots = new ArrayList<>(calls.resolve(modelClass, "<init>", "()V"));
    roots.addAll(calls.resolve(modelClass, "build", "()V"));
    roots.addAll(calls.resolve(modelClass, "until", "()D"));
    return !classes.contains(LinkedClasses.NATIVE_LP)
        && !usesLibrary(classes)
        && !new StateProfile(classes).reaches(roots, StateProfile::leavesTraces);
  }

  private static boolean leavesTraces(CodeElement element) {
    MemberRefEntry member =
        switch (element) {
          case InvokeInstruction call -> call.method();
          case FieldInstruction field -> field.field();
          default -> null;
        };
    return member != null
        && LASTING
            .matcher(member.owner().asInternalName() + "." + member.name().stringValue())
            .matches();
  }

  /** Returns whether the static initializers or some methods may lead to such an instruction. */
  private boolean reaches(List<MethodModel> roots, Predicate<CodeElement> wanted) {
    CallGraph calls = new CallGraph(classes);
    Set<MethodModel> reached = new HashSet<>();
    Deque<MethodModel> unread = new ArrayDeque<>(roots);
    own.forEach(
        model -> classes.declared(nameOf(model), "<clinit>", "()V").ifPresent(unread::push));
    while (!unread.isEmpty()) {
      MethodModel method = unread.pop();
      if (reached.add(method)) {
        if (Methods.code(method).stream().anyMatch(wanted)) {
          return true;
        }
        unread.addAll(calls.callees(method));
      }
    }
    return false;
  }

  /** Returns the classes of the instance fields, or of their elements. */
  private static Stream<String> fieldTypes(ClassModel model) {
    return model.fields().stream()
        .filter(field -> !field.flags().has(AccessFlag.STATIC))
        .map(FieldModel::fieldTypeSymbol)
        .map(StateProfile::elementOf)
        .filter(type -> !type.isPrimitive())
        .map(ModelClasses::nameOf);
  }

  private static ClassDesc elementOf(ClassDesc type) {
    return type.isArray() ? elementOf(type.componentType()) : type;
  }

  private static Stream<String> namedTypes(ClassModel model) {
    List<String> names = new ArrayList<>();
    for (PoolEntry entry : model.constantPool()) {
      if (entry instanceof ClassEntry type) {
        names.add(type.asInternalName());
      }
    }
    return names.stream();
  }

  private static String nameOf(ClassModel model) {
    return model.thisClass().asInternalName();
  }
}
