package org.weftsim.weaver.repeat;

import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.CallGraph;
import org.weftsim.weaver.code.Methods;

/**
 * Picks the methods that spend fuel on entry. Without a loop of its own, code can only go on for
 * ever by recursion, or in a loop of the JDK's that calls back. Every other method is left alone.
 */
final class EntryTicks {
  private EntryTicks() {}

  static Set<MethodModel> of(ModelClasses classes) {
    CallGraph calls = new CallGraph(classes);
    Set<MethodModel> ticking = new HashSet<>();
    Set<MethodModel> visited = new HashSet<>();
    for (ClassModel model : classes.all()) {
      ticking.addAll(calls.callbacks(model.thisClass().asInternalName()));
      for (MethodModel method : model.methods()) {
        if (Methods.isLambda(method)) {
          ticking.add(method);
        }
        if (visited.add(method)) {
          breakCycles(calls, method, visited, ticking);
        }
      }
    }
    return ticking;
  }

  /** Every cycle holds an edge back into the path of a depth-first search. */
  private static void breakCycles(
      CallGraph calls, MethodModel start, Set<MethodModel> visited, Set<MethodModel> ticking) {
    Deque<Map.Entry<MethodModel, Iterator<MethodModel>>> path = new ArrayDeque<>();
    Set<MethodModel> onPath = new HashSet<>(List.of(start));
    path.push(Map.entry(start, calls.callees(start).iterator()));
    while (!path.isEmpty()) {
      Iterator<MethodModel> rest = path.getFirst().getValue();
      if (!rest.hasNext()) {
        onPath.remove(path.pop().getKey());
        continue;
      }
      MethodModel callee = rest.next();
      if (onPath.contains(callee)) {
        ticking.add(callee);
      } else if (visited.add(callee)) {
        onPath.add(callee);
        path.push(Map.entry(callee, calls.callees(callee).iterator()));
      }
    }
  }
}
