package org.weftsim.weaver.process;

import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.CallGraph;
import org.weftsim.weaver.code.Methods;

/** Which of a model's methods and lambdas a call may run, and which of them a library may call. */
final class Dispatch {
  private static final String RUNNABLE = "java/lang/Runnable";

  private final ModelClasses classes;
  private final CallGraph calls;
  private final List<MethodModel> own = new ArrayList<>();
  private final List<LambdaSite> lambdas = new ArrayList<>();
  private final Map<String, Set<MethodModel>> targets = new HashMap<>();

  Dispatch(ModelClasses classes) {
    this.classes = classes;
    this.calls = new CallGraph(classes);
    for (ClassModel model : classes.all()) {
      if (isOwn(model.thisClass().asInternalName())) {
        model.methods().stream().filter(method -> method.code().isPresent()).forEach(own::add);
      }
    }
    own.forEach(this::findLambdas);
  }

  /** Returns whether a call is of {@code spawn}, or of what stands for it. */
  static boolean isSpawn(InvokeInstruction call) {
    return LinkedClasses.includes(call.owner().asInternalName())
        && (call.name().equalsString("spawn") || call.name().equalsString("weft$spawn"));
  }

  /** Returns the methods that the modeller wrote, of those that have code. */
  List<MethodModel> ownMethods() {
    return own;
  }

  List<LambdaSite> lambdasOf(MethodModel body) {
    return lambdas.stream().filter(lambda -> lambda.body().equals(body)).toList();
  }

  /** Returns the methods with code that a call may run, the API's linked ones among them. */
  Set<MethodModel> targets(InvokeInstruction call) {
    String owner = call.owner().asInternalName();
    String name = call.name().stringValue();
    String key = call.opcode() + owner + "." + name + call.type().stringValue();
    return targets.computeIfAbsent(key, _ -> findTargets(call, owner, name));
  }

  /** Returns the methods in which a task may begin. */
  Set<MethodModel> taskBodies() {
    Set<MethodModel> bodies = new LinkedHashSet<>();
    calls.subtypes(RUNNABLE).forEach(type -> bodies.addAll(calls.resolve(type, "run", "()V")));
    for (LambdaSite lambda : lambdas) {
      if (lambda.use() != LambdaSite.Use.LIBRARY && lambda.isOf(RUNNABLE, classes)) {
        bodies.add(lambda.body());
      }
    }
    return bodies;
  }

  /** Returns the name by which code that is not split could call a method, if there is one. */
  Optional<String> exposedName(MethodModel method) {
    for (LambdaSite lambda : lambdasOf(method)) {
      if (lambda.interfaces().stream().anyMatch(type -> inherits(type, lambda.method()))) {
        return Optional.of(lambda.method());
      }
    }
    String name = method.methodName().stringValue();
    boolean overrides =
        !method.flags().has(AccessFlag.STATIC)
            && !method.flags().has(AccessFlag.PRIVATE)
            && calls.subtypes(Methods.owner(method)).stream()
                .anyMatch(type -> inherits(type, name));
    return overrides ? Optional.of(name) : Optional.empty();
  }

  /** Returns whether a call can run nothing but its {@link #targets}. */
  boolean isClosed(InvokeInstruction call) {
    String owner = call.owner().asInternalName();
    return classes.contains(owner)
        && (!isOwn(owner)
            || call.opcode() == Opcode.INVOKESTATIC
            || !inherits(owner, call.name().stringValue()));
  }

  /** Returns whether a method is one of those by which an engine calls a model. */
  boolean isEntry(MethodModel method) {
    String name = method.methodName().stringValue();
    return Stream.of(ModelClasses.LP, ModelClasses.MODEL)
        .anyMatch(type -> classes.isSubtype(Methods.owner(method), type) && inherits(type, name));
  }

  private boolean isOwn(String type) {
    return classes.contains(type) && !LinkedClasses.includes(type);
  }

  private boolean inherits(String type, String method) {
    return classes.supertypes(type).stream()
        .filter(supertype -> !isOwn(supertype))
        .flatMap(supertype -> classes.library(supertype).stream())
        .flatMap(supertype -> Stream.of(supertype.getDeclaredMethods()))
        .anyMatch(declared -> declared.getName().equals(method));
  }

  private Set<MethodModel> findTargets(InvokeInstruction call, String owner, String name) {
    Set<MethodModel> found = new LinkedHashSet<>();
    String descriptor = call.type().stringValue();
    if (call.opcode() == Opcode.INVOKESTATIC || call.opcode() == Opcode.INVOKESPECIAL) {
      found.addAll(calls.resolve(owner, name, descriptor));
    } else {
      calls.subtypes(owner).forEach(type -> found.addAll(calls.resolve(type, name, descriptor)));
      for (LambdaSite lambda : lambdas) {
        if (lambda.use() == LambdaSite.Use.UNKNOWN
            && lambda.method().equals(name)
            && lambda.parameters() == call.typeSymbol().parameterCount()
            && lambda.isOf(owner, classes)) {
          found.add(lambda.body());
        }
      }
    }
    found.removeIf(method -> method.code().isEmpty());
    return found;
  }

  private void findLambdas(MethodModel maker) {
    List<CodeElement> elements = Methods.code(maker);
    for (int position = 0; position < elements.size(); position++) {
      Optional<MethodModel> body = LambdaSite.bodyOf(elements.get(position), classes);
      if (body.isPresent()) {
        InvokeDynamicInstruction site = (InvokeDynamicInstruction) elements.get(position);
        Instruction next = Methods.instructionAfter(elements, position);
        lambdas.add(LambdaSite.of(site, body.get(), useBy(next, site.typeSymbol().returnType())));
      }
    }
  }

  /** What takes a lambda as an {@code Object}, as a list does, may give it back to the model. */
  private LambdaSite.Use useBy(Instruction next, ClassDesc type) {
    if (!(next instanceof InvokeInstruction call)
        || call.typeSymbol().parameterCount() == 0
        || !call.typeSymbol().parameterList().getLast().equals(type)) {
      return LambdaSite.Use.UNKNOWN;
    }
    String owner = call.owner().asInternalName();
    String name = call.name().stringValue();
    if (isSpawn(call)) {
      return LambdaSite.Use.SPAWN;
    }
    boolean mayBeOwn =
        calls.subtypes(owner).stream()
            .flatMap(subtype -> calls.resolve(subtype, name, call.type().stringValue()).stream())
            .anyMatch(method -> isOwn(Methods.owner(method)));
    return mayBeOwn ? LambdaSite.Use.UNKNOWN : LambdaSite.Use.LIBRARY;
  }
}
