package org.weftsim.weaver.load;

import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.FieldInstruction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.weftsim.run.RunFailure;
import org.weftsim.run.WhatIf;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.CallGraph;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Reachability;
import org.weftsim.weaver.code.StateReach;
import org.weftsim.weaver.params.ParamField;

/** Tells from a model's code whether a parameter can still have an effect on a saved run. */
final class ParameterReaders {
  /** The parts of a model, in the order in which they run. */
  private enum Part {
    INITIALIZER("a static initializer"),
    BUILD("build()"),
    UNTIL("until()"),
    START("start()"),
    EVENTS("an event"),
    REPORT("report()");

    private final String shown;

    Part(String shown) {
      this.shown = shown;
    }
  }

  private final ModelClasses classes;
  private final String modelClass;

  /** What each part can run. It is empty until the first question, which few runs ask. */
  private final Map<Part, Set<MethodModel>> reached = new EnumMap<>(Part.class);

  /** Takes the classes as the verifier gets them. */
  ParameterReaders(ModelClasses classes, String modelClass) {
    this.classes = classes;
    this.modelClass = modelClass;
  }

  /**
   * Refuses the change of a parameter that none of the code ahead reads, and warns of one that code
   * behind the cut has read as well.
   */
  synchronized void check(
      String name, ParamField field, WhatIf.Ahead ahead, Consumer<String> warnings) {
    if (reached.isEmpty()) {
      follow();
    }
    Part next =
        switch (ahead) {
          case START -> Part.START;
          case EVENTS -> Part.EVENTS;
          case REPORT -> Part.REPORT;
        };
    Set<MethodModel> live = new HashSet<>();
    for (Part part : EnumSet.range(next, Part.REPORT)) {
      live.addAll(readers(part, field));
    }
    List<Part> past = new ArrayList<>(EnumSet.range(Part.INITIALIZER, next));
    past.removeIf(part -> live.containsAll(readers(part, field)));
    String who = past.stream().map(part -> part.shown).collect(Collectors.joining(" and "));
    if (live.isEmpty()) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "parameter '" + name + "' cannot change in a saved run: " + reason(past, who));
    } else if (!past.isEmpty()) {
      warnings.accept(
          "parameter '%s' was also read by %s, before the save; what was made of its old value stays"
              .formatted(name, who));
    }
  }

  private static String reason(List<Part> past, String who) {
    if (past.isEmpty()) {
      return "the model never reads it";
    }
    String only = "it is read only by " + who + ", which will not run again";
    if (past.contains(Part.EVENTS)) {
      return only + ", since the saved run has ended for good; save it at an earlier --until";
    }
    return past.equals(List.of(Part.UNTIL))
        ? only + "; give --until instead"
        : only + "; set it in a new run, or have the events read it";
  }

  private List<MethodModel> readers(Part part, ParamField field) {
    return Objects.requireNonNull(reached.get(part)).stream()
        .filter(method -> Methods.code(method).stream().anyMatch(code -> reads(code, field)))
        .toList();
  }

  private boolean reads(CodeElement code, ParamField field) {
    return code instanceof FieldInstruction get
        && get.opcode() == Opcode.GETSTATIC
        && get.name().equalsString(field.name())
        && classes
            .field(get.owner().asInternalName(), field.name())
            .flatMap(found -> found.parent())
            .filter(owner -> owner.thisClass().asInternalName().equals(field.owner()))
            .isPresent();
  }

  private void follow() {
    StateReach state = new StateReach(classes, false);
    CallGraph calls = new CallGraph(classes);
    Reachability reach =
        new Reachability(classes, calls, modelClass, state::mayHold, state.lambdas());
    for (Part part : Part.values()) {
      reached.put(part, reach.from(entries(part, calls)));
    }
  }

  private List<MethodModel> entries(Part part, CallGraph calls) {
    List<String> model = List.of(modelClass);
    List<String> lps = calls.subtypes(ModelClasses.LP);
    return switch (part) {
      case INITIALIZER -> find(calls, classes.bytes().keySet(), "()V", "<clinit>");
      case BUILD -> find(calls, model, "()V", "<init>", "build");
      case UNTIL -> find(calls, model, "()D", "until");
      case START -> find(calls, lps, "()V", "start");
      case EVENTS -> find(calls, lps, "(Ljava/lang/Object;)V", "on", "weft$deliver");
      case REPORT -> find(calls, model, "(Lorg/weftsim/model/Results;)V", "report");
    };
  }

  private static List<MethodModel> find(
      CallGraph calls, Collection<String> owners, String descriptor, String... names) {
    List<MethodModel> found = new ArrayList<>();
    for (String owner : owners) {
      for (String name : names) {
        found.addAll(calls.resolve(owner, name, descriptor));
      }
    }
    return found;
  }
}
