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
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;

/** The methods that can run inside events, and those that can run at all. */
public final class Reachability {
  private final ModelClasses classes;
  private final CallGraph calls;
  private final Set<MethodModel> inEvents;
  private final Set<MethodModel> anywhere;

  /** Follows calls from each way into a model. */
  public Reachability(ModelClasses classes, CallGraph calls, String modelClass) {
    this.classes = classes;
    this.calls = calls;
    List<MethodModel> roots = new ArrayList<>();
    for (String lp : calls.subtypes(ModelClasses.LP)) {
      roots.addAll(calls.resolve(lp, "start", "()V"));
      roots.addAll(calls.resolve(lp, "on", "(Ljava/lang/Object;)V"));
    }
    inEvents = closure(roots);
    for (String name : classes.bytes().keySet()) {
      classes.declared(name, "<clinit>", "()V").ifPresent(roots::add);
    }
    roots.addAll(calls.resolve(modelClass, "<init>", "()V"));
    roots.addAll(calls.resolve(modelClass, "build", "()V"));
    roots.addAll(calls.resolve(modelClass, "until", "()D"));
    roots.addAll(calls.resolve(modelClass, "report", "(Lorg/weftsim/model/Results;)V"));
    anywhere = closure(roots);
  }

  /** Returns whether an event can run a method. */
  public boolean inEvents(MethodModel method) {
    return inEvents.contains(method);
  }

  /** Returns whether a run can reach a method, which it cannot a {@code main}, say. */
  public boolean isLive(MethodModel method) {
    return anywhere.contains(method);
  }

  /**
   * State cannot hold an object of a local class, so one exists only where reached code makes it.
   */
  private Set<MethodModel> closure(List<MethodModel> roots) {
    Set<String> existing = new HashSet<>();
    for (String name : classes.bytes().keySet()) {
      if (classes.kind(name) != Kind.LOCAL) {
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
