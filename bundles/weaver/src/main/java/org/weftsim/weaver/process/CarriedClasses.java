package org.weftsim.weaver.process;

import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;

/**
 * Finds the classes whose objects a task takes along when it moves. A copy then stands for the
 * object, so no other task and no other state may ever reach it.
 *
 * <p>That holds if a reference to it always keeps its own type, and goes only into locals, the
 * model's own calls and the fields of such objects. It may also be given to {@code spawn}, by code
 * that keeps no alias.
 */
final class CarriedClasses {
  private static final String RUNNABLE = "java/lang/Runnable";

  private final ModelClasses classes;

  private final Set<ClassDesc> carried = new HashSet<>();

  private CarriedClasses(ModelClasses classes) {
    this.classes = classes;
  }

  /** Returns them, among the types of some frames' fields and all that those hold. */
  static Set<ClassDesc> of(ModelClasses classes, WaitGraph graph, Collection<ClassDesc> inFrames) {
    CarriedClasses search = new CarriedClasses(classes);
    inFrames.forEach(type -> search.addCandidates(type, search.carried));
    search.carried.removeIf(search::holdsItself);
    for (int known = -1; known != search.carried.size() && !search.carried.isEmpty(); ) {
      known = search.carried.size();
      for (MethodModel method : graph.methods()) {
        new Escapes(classes, method, search.carried, search::reachOf).dropEscaping();
      }
    }
    return search.carried;
  }

  private void addCandidates(ClassDesc type, Set<ClassDesc> found) {
    if (standsAlone(ModelClasses.nameOf(type)) && found.add(type)) {
      fieldTypes(type).forEach(held -> addCandidates(held, found));
    }
  }

  /** Returns whether a class is an ordinary one of the model's, with no relative. */
  private boolean standsAlone(String name) {
    return classes.contains(name)
        && !LinkedClasses.includes(name)
        && (classes.kind(name) == Kind.MOVABLE || classes.kind(name) == Kind.STATE)
        && Set.of(name, ModelClasses.OBJECT, RUNNABLE).containsAll(classes.supertypes(name))
        && classes.bytes().keySet().stream()
            .noneMatch(other -> classes.superclass(other).equals(name));
  }

  private Stream<ClassDesc> fieldTypes(ClassDesc type) {
    return classes.get(ModelClasses.nameOf(type)).fields().stream()
        .filter(field -> !field.flags().has(AccessFlag.STATIC))
        .map(FieldModel::fieldTypeSymbol);
  }

  private boolean holdsItself(ClassDesc type) {
    return fieldTypes(type).anyMatch(held -> reachOf(held).contains(type));
  }

  /** Returns the candidates that a value of some type is or holds. */
  private Set<ClassDesc> reachOf(ClassDesc type) {
    Set<ClassDesc> reach = new HashSet<>();
    addCandidates(type, reach);
    return reach;
  }
}
