package org.weftsim.weaver.verify;

import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.CallGraph;
import org.weftsim.weaver.code.Reachability;
import org.weftsim.weaver.code.StateReach;
import org.weftsim.weaver.copy.CopyPlan;
import org.weftsim.weaver.process.ProcessPass;

/** Checks a model before it runs. Each refusal reads "where: what; the fix". */
public final class Verifier {
  private static final int MOST_SHOWN = 30;

  private Verifier() {}

  /** Returns what is wrong with classes that have no method references left. */
  public static List<String> refusals(
      ModelClasses classes, String modelClass, CopyPlan copies, ProcessPass processes) {
    StateReach state = new StateReach(classes, false);
    CallGraph calls = new CallGraph(classes);
    StateTypes types = new StateTypes(classes, calls, copies);
    DeclarationRules declarations = new DeclarationRules(classes, types);
    Reachability reach =
        new Reachability(classes, calls, modelClass, state::mayHold, state.lambdas());
    CodeRules code = new CodeRules(classes, reach);
    Set<String> found = new LinkedHashSet<>();
    for (ClassModel model : classes.all()) {
      declarations.check(model, found::add);
      for (MethodModel method : model.methods()) {
        code.check(method, found::add);
      }
    }
    processes
        .waits()
        .ifPresent(
            waits -> new WaitRules(waits, reach, types).check(processes.split(), found::add));
    List<String> shown = new ArrayList<>(found);
    if (shown.size() > MOST_SHOWN) {
      shown.subList(MOST_SHOWN, shown.size()).clear();
      shown.add("and " + (found.size() - MOST_SHOWN) + " more");
    }
    return shown;
  }
}
