package org.weftsim.weaver.code;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.RunFailure;
import org.weftsim.weaver.classes.ModelClasses;

/** Applies a pass to each of a model's classes. */
public final class Rewriting {
  private Rewriting() {}

  /** Returns the classes with fresh stack maps; a class whose transform is null stays as it is. */
  public static ModelClasses apply(
      ModelClasses classes, Function<ClassModel, @Nullable ClassTransform> pass) {
    return apply(classes, List.of(), pass);
  }

  /** The same for a pass that adds classes, which its code may name. */
  public static ModelClasses apply(
      ModelClasses classes,
      List<byte[]> added,
      Function<ClassModel, @Nullable ClassTransform> pass) {
    ClassFile files =
        ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(classes.plus(added).resolver()));
    List<byte[]> rewritten = new ArrayList<>(added);
    boolean changed = !added.isEmpty();
    for (Map.Entry<String, byte[]> file : classes.bytes().entrySet()) {
      ClassModel model = classes.get(file.getKey());
      ClassTransform transform = pass.apply(model);
      changed |= transform != null;
      try {
        rewritten.add(transform == null ? file.getValue() : files.transformClass(model, transform));
      } catch (IllegalArgumentException e) {
        throw new RunFailure(
            RunFailure.Kind.USAGE,
            "cannot weave "
                + file.getKey().replace('/', '.')
                + ": "
                + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                + "; if a method is very long, split it",
            e);
      }
    }
    return changed ? classes.rewritten(rewritten) : classes;
  }

  /**
   * Raises classes from before Java 8, which lack the stack maps and calls that the passes need.
   */
  public static ModelClasses modernize(ModelClasses classes) {
    ClassTransform raise =
        ClassTransform.transformingMethodBodies(CodeBuilder::with)
            .andThen(
                ClassTransform.endHandler(
                    builder -> builder.withVersion(ClassFile.JAVA_8_VERSION, 0)));
    return apply(classes, model -> model.majorVersion() < ClassFile.JAVA_8_VERSION ? raise : null);
  }
}
