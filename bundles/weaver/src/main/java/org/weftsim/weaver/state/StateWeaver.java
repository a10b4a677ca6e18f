package org.weftsim.weaver.state;

import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.CodeAttribute;
import java.util.List;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.classes.StatePass;

/** The pass that moves a model's state into stocks. */
public final class StateWeaver implements StatePass {
  /** Weaving cannot take a model with less code than this past any limit of the JVM's or ours. */
  private static final int SAFE_METHOD_BYTES = 4000;

  private static final int SAFE_MODEL_BYTES = 200_000;

  /** Creates the pass, which has no state. */
  public StateWeaver() {}

  @Override
  public List<String> refusals(ModelClasses classes) {
    List<String> refusals = Refusals.of(classes);
    if (refusals.isEmpty() && mayBeTooLarge(classes.withoutCopies())) {
      try {
        weave(classes, classes.withoutCopies().bytes().keySet().iterator().next());
      } catch (WovenClasses.TooLarge e) {
        return List.of(e.refusal());
      }
    }
    return refusals;
  }

  @Override
  public Woven weave(ModelClasses classes, String modelClass) {
    return new WovenClasses(classes, modelClass);
  }

  private static boolean mayBeTooLarge(ModelClasses classes) {
    long total = 0;
    for (byte[] file : classes.bytes().values()) {
      total += file.length;
    }
    for (ClassModel model : classes.all()) {
      for (MethodModel method : model.methods()) {
        if (method.code().orElse(null) instanceof CodeAttribute code
            && code.codeLength() > SAFE_METHOD_BYTES) {
          return true;
        }
      }
    }
    return total > SAFE_MODEL_BYTES;
  }
}
