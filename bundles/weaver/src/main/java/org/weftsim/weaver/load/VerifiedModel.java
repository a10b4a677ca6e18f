package org.weftsim.weaver.load;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.Program;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;
import org.weftsim.weaver.code.Rewriting;
import org.weftsim.weaver.copy.CopyPlan;
import org.weftsim.weaver.process.ProcessPass;
import org.weftsim.weaver.process.TaskHosts;
import org.weftsim.weaver.repeat.CommonPass;
import org.weftsim.weaver.repeat.EnumFields;
import org.weftsim.weaver.repeat.Lambdas;
import org.weftsim.weaver.repeat.MethodReferences;
import org.weftsim.weaver.state.StateWeaver;
import org.weftsim.weaver.verify.Verifier;

/** A model that has been through the verifier and the passes that both engines share. */
final class VerifiedModel {
  private final ModelClasses source;
  private final ModelClasses common;
  private final String modelClass;
  private final ParameterReaders readers;
  private final Map<StateLocation, WovenModel> woven = new EnumMap<>(StateLocation.class);
  private ProgramSource.@Nullable Profile profile;

  /**
   * Verifies class files.
   *
   * @param named the model class, or null for the only one
   * @param classPath finds the JDK's classes, and any third party's that the model may use
   * @throws RunFailure of the kind {@code USAGE} if the model is refused
   */
  VerifiedModel(Collection<byte[]> classFiles, @Nullable String named, ClassLoader classPath) {
    this.source = parse(classFiles, classPath);
    this.modelClass = ModelChoice.of(source, named);
    ModelClasses expanded = TaskHosts.add(MethodReferences.expand(Rewriting.modernize(source)));
    this.readers = new ParameterReaders(expanded, modelClass);
    ProcessPass processes = new ProcessPass(expanded);
    ModelClasses split = processes.apply();
    CopyPlan copies = new CopyPlan(split);
    refuse(Verifier.refusals(expanded, modelClass, copies, processes));
    ModelClasses repeatable = CommonPass.apply(split, copies.meetsRealTables());
    this.common = copies.link(EnumFields.toStatics(Lambdas.toClasses(repeatable)));
    refuse(new StateWeaver().refusals(common));
  }

  /** Weaves it, at most once for each location. */
  synchronized WovenModel weave(StateLocation location) {
    return woven.computeIfAbsent(
        location, _ -> WovenModel.of(source, common, modelClass, readers, location));
  }

  /** Returns the source of its programs, given what defines fresh classes. */
  ProgramSource programs(Function<WovenModel, ClassLoader> define) {
    return new ProgramSource() {
      @Override
      public Profile profile() {
        return VerifiedModel.this.profile();
      }

      @Override
      public void prepare(StateLocation location) {
        weave(location);
      }

      @Override
      public Program load(StateLocation location) {
        WovenModel model = weave(location);
        return model.program(define.apply(model));
      }

      @Override
      public Program loadProbed() {
        WovenModel model = WovenModel.probed(source, common, modelClass, readers);
        return model.program(define.apply(model));
      }

      @Override
      public boolean buildsHarmlessly() {
        return StateProfile.buildsHarmlessly(source, modelClass);
      }
    };
  }

  private synchronized ProgramSource.Profile profile() {
    if (profile == null) {
      profile = StateProfile.of(source);
    }
    return profile;
  }

  private static ModelClasses parse(Collection<byte[]> classFiles, ClassLoader classPath) {
    try {
      ModelClasses classes = new ModelClasses(classFiles, classPath);
      // A saved run brings the copies that it began with, and keeps to them.
      if (classes.bytes().keySet().stream().noneMatch(LinkedClasses::includes)) {
        List<byte[]> all = new ArrayList<>(LinkedClasses.neededBy(classFiles).values());
        if (!all.isEmpty()) {
          all.addAll(classFiles);
          classes = classes.rewritten(all);
        }
      }
      // Parsing is lazy, and damage should show here and not in some pass.
      classes.all().forEach(model -> model.methods().forEach(Methods::code));
      return classes;
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "the model has a class file that cannot be read ("
              + e.getMessage()
              + "); compile it again, for Java 25 or earlier",
          e);
    }
  }

  private static void refuse(List<String> refusals) {
    if (!refusals.isEmpty()) {
      throw new RunFailure(
          RunFailure.Kind.USAGE, "the model is refused:\n  " + String.join("\n  ", refusals));
    }
  }
}
