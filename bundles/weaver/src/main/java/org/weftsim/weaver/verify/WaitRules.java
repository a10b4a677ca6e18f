package org.weftsim.weaver.verify;

import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.weftsim.engine.MisplacedWait;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Reachability;
import org.weftsim.weaver.process.SplitMethod;
import org.weftsim.weaver.process.WaitGraph;
import org.weftsim.weaver.process.WaitPoint;

/**
 * Checks where a model waits, and what it keeps meanwhile. It refuses only what could never work,
 * and leaves the rest to fail as it happens.
 */
final class WaitRules {
  private final WaitGraph waits;
  private final Reachability reach;
  private final StateTypes types;

  WaitRules(WaitGraph waits, Reachability reach, StateTypes types) {
    this.waits = waits;
    this.reach = reach;
    this.types = types;
  }

  void check(Collection<SplitMethod> split, Consumer<String> refuse) {
    for (MethodModel method : waits.methods()) {
      if (reach.isLive(method) && !waits.isSplit(method)) {
        for (WaitGraph.Call call : waits.callsIn(method)) {
          if (surelyWaits(call, new HashSet<>())) {
            why(method)
                .ifPresent(
                    why -> refuse.accept(Places.ofLine(method, call.line()) + ": " + why.text()));
          }
        }
      }
    }
    for (SplitMethod parts : split) {
      if (reach.isLive(parts.method())) {
        checkLocals(parts, refuse);
      }
    }
  }

  /**
   * A call that may also run code that never waits, as {@code iterator.next()} may, says little.
   */
  private void checkLocals(SplitMethod split, Consumer<String> refuse) {
    Set<String> refused = new HashSet<>();
    for (WaitPoint point : split.points()) {
      for (WaitPoint.Value value : point.kept()) {
        Optional<String> fault =
            waits.isCertain(point.call()) ? types.fault(value.declared()) : Optional.empty();
        String what = value.name().isEmpty() ? "a value" : "the local " + value.name();
        if (fault.isPresent() && refused.add(what + fault.get())) {
          refuse.accept(
              Places.ofLine(split.method(), point.call().line())
                  + ": "
                  + what
                  + " is used after a wait, which makes it state, but "
                  + fault.get());
        }
      }
    }
  }

  /** Returns whether a call is of a wait, or of a split method that comes to one with no branch. */
  private boolean surelyWaits(WaitGraph.Call call, Set<MethodModel> seen) {
    return waits.isCertain(call)
        && call.targets().stream()
            .allMatch(
                target ->
                    WaitGraph.needsTask(target)
                        || (waits.isSplit(target)
                            && seen.add(target)
                            && beginsWithWait(target, seen)));
  }

  private boolean beginsWithWait(MethodModel method, Set<MethodModel> seen) {
    List<CodeElement> elements = Methods.code(method);
    return waits.callsIn(method).stream()
        .filter(
            call ->
                elements.subList(0, call.position()).stream()
                    .allMatch(element -> Methods.jumpTargets(element).isEmpty()))
        .anyMatch(call -> surelyWaits(call, seen));
  }

  /** Goes up the callers of a method that no task can wait in, to one that shows that it runs. */
  private Optional<MisplacedWait> why(MethodModel method) {
    Set<MethodModel> seen = new HashSet<>();
    Deque<MethodModel> unread = new ArrayDeque<>(List.of(method));
    while (!unread.isEmpty()) {
      MethodModel next = unread.remove();
      if (next.methodName().stringValue().startsWith("<")) {
        return Optional.of(MisplacedWait.IN_CONSTRUCTOR);
      } else if (waits.isGivenToLibrary(next)) {
        return Optional.of(MisplacedWait.UNDER_LIBRARY);
      } else if (waits.isEntry(next)) {
        return Optional.of(MisplacedWait.OUTSIDE_TASK);
      } else if (seen.add(next)) {
        waits.methods().stream().filter(caller -> calls(caller, next)).forEach(unread::add);
      }
    }
    return Optional.empty();
  }

  private boolean calls(MethodModel caller, MethodModel callee) {
    return reach.isLive(caller)
        && waits.callsIn(caller).stream()
            .anyMatch(call -> waits.isCertain(call) && call.targets().contains(callee));
  }
}
