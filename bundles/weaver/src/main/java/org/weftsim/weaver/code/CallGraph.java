package org.weftsim.weaver.code;

import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.reflect.AccessFlag;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;

/** Who may call whom among a model's own methods, going by the class hierarchy. */
public final class CallGraph {
  private final ModelClasses classes;
  private final Map<String, List<String>> subtypes = new HashMap<>();
  private final Map<MethodModel, Set<MethodModel>> callees = new HashMap<>();
  private final Map<String, Set<String>> libraryMethods = new HashMap<>();

  /** Creates the graph, which is worked out as it is asked for. */
  public CallGraph(ModelClasses classes) {
    this.classes = classes;
    for (String name : classes.bytes().keySet()) {
      for (String supertype : classes.supertypes(name)) {
        subtypes.computeIfAbsent(supertype, _ -> new ArrayList<>()).add(name);
      }
    }
  }

  /** Returns the model's classes that are or inherit from a type. */
  public List<String> subtypes(String type) {
    return subtypes.getOrDefault(type, List.of());
  }

  /** Returns the methods that a method calls or makes lambdas of. */
  public Set<MethodModel> callees(MethodModel method) {
    return callees.computeIfAbsent(method, _ -> callees(method, _ -> true));
  }

  /** Returns the same, counting virtual calls only on objects of the classes that pass a test. */
  public Set<MethodModel> callees(MethodModel method, Predicate<String> exists) {
    Set<MethodModel> found = new LinkedHashSet<>();
    for (CodeElement element : Methods.code(method)) {
      if (element instanceof InvokeInstruction call) {
        String owner = call.owner().asInternalName();
        boolean virtual =
            call.opcode() == Opcode.INVOKEVIRTUAL || call.opcode() == Opcode.INVOKEINTERFACE;
        for (String receiver : virtual ? subtypes(owner) : List.of(owner)) {
          if (!virtual || receiver.equals(owner) || exists.test(receiver)) {
            found.addAll(resolve(receiver, call.name().stringValue(), call.type().stringValue()));
          }
        }
      }
      Methods.lambdaTarget(element)
          .ifPresent(
              body ->
                  found.addAll(
                      resolve(
                          ModelClasses.nameOf(body.owner()),
                          body.methodName(),
                          body.lookupDescriptor())));
    }
    return found;
  }

  /** Returns the model's methods that a call on an object of exactly this class may run. */
  public List<MethodModel> resolve(String receiver, String name, String descriptor) {
    List<MethodModel> found = new ArrayList<>();
    for (String type : classes.supertypes(receiver)) {
      if (classes.contains(type)) {
        Optional<MethodModel> method = classes.declared(type, name, descriptor);
        method.ifPresent(found::add);
        // A class's method hides those above it, unless it is private and so overrides nothing.
        if (method.isPresent()
            && classes.kind(type) != Kind.INTERFACE
            && (name.equals("<init>") || !method.get().flags().has(AccessFlag.PRIVATE))) {
          break;
        }
      }
    }
    return found;
  }

  /** Returns the methods through which a library may call an object of a class. */
  public List<MethodModel> callbacks(String receiver) {
    List<MethodModel> found = new ArrayList<>();
    for (String type : classes.supertypes(receiver)) {
      if (classes.contains(type)) {
        for (MethodModel method : classes.get(type).methods()) {
          if (overridesLibrary(receiver, method.methodName().stringValue())) {
            found.add(method);
          }
        }
      }
    }
    return found;
  }

  private boolean overridesLibrary(String receiver, String method) {
    for (String supertype : classes.supertypes(receiver)) {
      String type = CopiedClasses.withOriginals(supertype);
      if ((!type.startsWith("org/weftsim/")
              || type.equals("org/weftsim/model/Statistic")
              || type.equals("org/weftsim/model/Footage$Source"))
          && !classes.contains(type)
          && libraryMethods.computeIfAbsent(type, this::overridable).contains(method)) {
        return true;
      }
    }
    return false;
  }

  private Set<String> overridable(String type) {
    Set<String> names = new HashSet<>();
    for (Method method :
        classes.library(type).map(Class::getDeclaredMethods).orElse(new Method[0])) {
      if ((method.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE | Modifier.FINAL)) == 0) {
        names.add(method.getName());
      }
    }
    return names;
  }
}
