package org.weftsim.weaver.load;

import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Spelling;
import org.weftsim.weaver.ModelLoader;
import org.weftsim.weaver.classes.ModelClasses;

/** Finds the class that is the model. */
final class ModelChoice {
  private ModelChoice() {}

  /** Returns the internal name of the named model class, or of the only one. */
  static String of(ModelClasses classes, @Nullable String named) {
    List<String> models = new ArrayList<>();
    for (String name : classes.bytes().keySet()) {
      if (classes.isSubtype(name, ModelClasses.MODEL)
          && !classes.get(name).flags().has(AccessFlag.ABSTRACT)) {
        models.add(name.replace('/', '.'));
      }
    }
    String chosen = choose(models, named);
    String name = chosen.replace('.', '/');
    if (classes.declared(name, "<init>", "()V").isEmpty()) {
      throw usage(
          chosen
              + " has no constructor without arguments; add one, make a nested class static, and"
              + " take settings through @Param fields");
    }
    return name;
  }

  private static String choose(List<String> models, @Nullable String named) {
    if (models.isEmpty()) {
      throw usage(
          "no class implements org.weftsim.model.Model; a model needs one that does and is not"
              + " abstract");
    } else if (named == null) {
      if (models.size() > 1) {
        throw usage(
            "there are several models ("
                + String.join(", ", models)
                + "); keep one, or name it in the jar's "
                + ModelLoader.MODEL_HEADER
                + " header");
      }
      return models.getFirst();
    } else if (!models.contains(named)) {
      throw usage(
          "the "
              + ModelLoader.MODEL_HEADER
              + " header names "
              + named
              + ", which is no model class; did you mean "
              + Spelling.nearest(named, models).orElse(models.getFirst())
              + "?");
    }
    return named;
  }

  private static RunFailure usage(String message) {
    return new RunFailure(RunFailure.Kind.USAGE, message);
  }
}
