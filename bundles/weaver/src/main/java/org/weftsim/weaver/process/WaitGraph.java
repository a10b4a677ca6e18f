package org.weftsim.weaver.process;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.Annotation;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LineNumber;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;

/**
 * Which of a model's methods may wait. Those that a task can reach through others like them are
 * <em>split</em>. In any other a wait is a mistake, which is refused or fails as it happens.
 */
public final class WaitGraph {
  /** A call of the model's or the API's code, and whether it could run a library's instead. */
  public record Call(int position, int line, Set<MethodModel> targets, boolean mayLeaveModel) {}

  private final Dispatch dispatch;
  private final Map<MethodModel, List<Call>> calls = new LinkedHashMap<>();
  private final Set<MethodModel> waiting;
  private final Set<MethodModel> travelling;
  private final Set<MethodModel> split = new HashSet<>();

  WaitGraph(ModelClasses classes) {
    this.dispatch = new Dispatch(classes);
    dispatch.ownMethods().forEach(method -> calls.put(method, callsOf(method)));
    this.waiting = callersOf(method -> mark(method).isPresent());
    this.travelling =
        callersOf(method -> mark(method).isPresent() && method.methodName().equalsString("moveTo"));
    Deque<MethodModel> unread = new ArrayDeque<>(dispatch.taskBodies());
    while (!unread.isEmpty()) {
      MethodModel method = unread.pop();
      if (waiting.contains(method) && calls.containsKey(method) && split.add(method)) {
        callsIn(method).forEach(call -> unread.addAll(call.targets()));
      }
    }
  }

  /** Returns the model's own methods that have code. */
  public Set<MethodModel> methods() {
    return Collections.unmodifiableSet(calls.keySet());
  }

  /** Returns the calls of one of those that may lead to a wait. */
  public List<Call> callsIn(MethodModel method) {
    return Objects.requireNonNull(calls.get(method)).stream()
        .filter(call -> !Collections.disjoint(call.targets(), waiting))
        .toList();
  }

  /** Returns whether all that a call could run may reach a wait. */
  public boolean isCertain(Call call) {
    return !call.mayLeaveModel() && waiting.containsAll(call.targets());
  }

  public boolean isSplit(MethodModel method) {
    return split.contains(method);
  }

  /** Returns whether a method is one of the API's waits, and one that only a task may call. */
  public static boolean needsTask(MethodModel method) {
    return mark(method).filter(waits -> waits.elements().isEmpty()).isPresent();
  }

  /** Returns whether a method is a lambda that is made for a library to call. */
  public boolean isGivenToLibrary(MethodModel method) {
    return dispatch.lambdasOf(method).stream()
        .anyMatch(lambda -> lambda.use() == LambdaSite.Use.LIBRARY);
  }

  /** Returns whether a method is one of those by which an engine calls a model. */
  public boolean isEntry(MethodModel method) {
    return dispatch.isEntry(method);
  }

  /** Returns the calls of a method that may return while their task suspends. */
  List<Call> suspendingCalls(MethodModel method) {
    return callsIn(method).stream()
        .filter(call -> call.targets().stream().anyMatch(to -> isSplit(to) || mark(to).isPresent()))
        .toList();
  }

  /** Returns whether a method's frame may have to go to another LP. */
  boolean travels(MethodModel method) {
    return travelling.contains(method);
  }

  /** Returns the name under which a split method expects its calls to be announced, if it does. */
  Optional<String> exposedName(MethodModel method) {
    return isSplit(method) ? dispatch.exposedName(method) : Optional.empty();
  }

  boolean needsAnnouncing(Call call) {
    return call.targets().stream().anyMatch(target -> exposedName(target).isPresent());
  }

  List<LambdaSite> lambdasOf(MethodModel body) {
    return dispatch.lambdasOf(body);
  }

  private static Optional<Annotation> mark(MethodModel method) {
    return ModelClasses.annotation(method, TaskRuntime.WAITS);
  }

  private List<Call> callsOf(MethodModel method) {
    List<Call> found = new ArrayList<>();
    List<CodeElement> elements = Methods.code(method);
    int line = 0;
    for (int position = 0; position < elements.size(); position++) {
      if (elements.get(position) instanceof LineNumber number) {
        line = number.line();
      } else if (elements.get(position) instanceof InvokeInstruction call
          && !call.name().equalsString(INIT_NAME)
          && !dispatch.targets(call).isEmpty()) {
        found.add(new Call(position, line, dispatch.targets(call), !dispatch.isClosed(call)));
      }
    }
    return found;
  }

  /** Returns the methods that pass a test and are called, with all that may lead to them. */
  private Set<MethodModel> callersOf(Predicate<MethodModel> wanted) {
    Map<MethodModel, List<MethodModel>> callers = new HashMap<>();
    calls.forEach(
        (caller, made) -> {
          for (Call call : made) {
            for (MethodModel target : call.targets()) {
              callers.computeIfAbsent(target, _ -> new ArrayList<>()).add(caller);
            }
          }
        });
    Set<MethodModel> found = new HashSet<>();
    Deque<MethodModel> unread = new ArrayDeque<>(callers.keySet().stream().filter(wanted).toList());
    while (!unread.isEmpty()) {
      MethodModel method = unread.pop();
      if (found.add(method)) {
        unread.addAll(callers.getOrDefault(method, List.of()));
      }
    }
    return found;
  }
}
