package org.weftsim.weaver.code;

import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;

/** The methods that can run inside events, and those that can run at all. */
public final class Reachability {
  private final ModelClasses classes;
  private final CallGraph calls;
  private final Set<MethodModel> inEvents;
  private final Set<MethodModel> anywhere;
  private final Set<String> storedClasses;
  private final List<MethodModel> liveStoredLambdas;

  /**
   * Follows calls from each way into a model.
   *
   * @param stored tells the classes whose objects an event may find in state
   * @param storedLambdas the bodies of the lambdas that it may find there
   */
  public Reachability(
      ModelClasses classes,
      CallGraph calls,
      String modelClass,
      Predicate<String> stored,
      Set<MethodModel> storedLambdas) {
    this.classes = classes;
    this.calls = calls;
    List<MethodModel> roots = new ArrayList<>();
    for (String lp : calls.subtypes(ModelClasses.LP)) {
      roots.addAll(calls.resolve(lp, "start", "()V"));
      roots.addAll(calls.resolve(lp, "on", "(Ljava/lang/Object;)V"));
      roots.addAll(calls.resolve(lp, "weft$deliver", "(Ljava/lang/Object;)V"));
    }
    List<MethodModel> handlers = new ArrayList<>(roots);
    for (String name : classes.bytes().keySet()) {
      classes.declared(name, "<clinit>", "()V").ifPresent(roots::add);
    }
    roots.addAll(calls.resolve(modelClass, "<init>", "()V"));
    roots.addAll(calls.resolve(modelClass, "build", "()V"));
    roots.addAll(calls.resolve(modelClass, "until", "()D"));
    roots.addAll(calls.resolve(modelClass, "report", "(Lorg/weftsim/model/Results;)V"));
    Set<String> made = new HashSet<>();
    anywhere = closure(roots, made);
    made.removeIf(stored.negate());
    storedClasses = Set.copyOf(made);
    liveStoredLambdas = storedLambdas.stream().filter(anywhere::contains).toList();
    handlers.addAll(liveStoredLambdas);
    inEvents = closure(handlers, made);
  }

  /** Returns whether an event can run a method. */
  public boolean inEvents(MethodModel method) {
    return inEvents.contains(method);
  }

  /** Returns whether a run can reach a method, which it cannot a {@code main}, say. */
  public boolean isLive(MethodModel method) {
    return anywhere.contains(method);
  }

  /** Returns what some methods can run, given all that state may hold. */
  public Set<MethodModel> from(List<MethodModel> entries) {
    List<MethodModel> roots = new ArrayList<>(entries);
    roots.addAll(liveStoredLambdas);
    return closure(roots, new HashSet<>(storedClasses));
  }

  /** An object of an unmarked class exists if it is said to, or where reached code makes it. */
  private Set<MethodModel> closure(List<MethodModel> roots, Set<String> existing) {
    for (String name : classes.bytes().keySet()) {
      if (classes.kind(name) != Kind.LOCAL && classes.kind(name) != Kind.MOVABLE) {
        existing.add(name);
      }
    }
    Set<MethodModel> reached = new HashSet<>();
    for (int known = -1; known < existing.size(); ) {
      known = existing.size();
      reached.clear();
      Deque<MethodModel> unvisited = new ArrayDeque<>(roots);
      existing.forEach(name -> unvisited.addAll(calls.callbacks(name)));
      while (!unvisited.isEmpty()) {
        MethodModel method = unvisited.pop();
        if (reached.add(method)) {
          noteCreations(method, existing);
          unvisited.addAll(calls.callees(method, existing::contains));
        }
      }
    }
    return reached;
  }

  private void noteCreations(MethodModel method, Set<String> existing) {
    for (CodeElement element : Methods.code(method)) {
      if (element instanceof NewObjectInstruction creation
          && classes.contains(creation.className().asInternalName())) {
        existing.add(creation.className().asInternalName());
      }
    }
  }
}
