package org.weftsim.weaver.load;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.run.Program;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;
import org.weftsim.weaver.LinkedClasses;
import org.weftsim.weaver.classes.Kind;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.classes.StatePass;
import org.weftsim.weaver.probe.ProbePass;
import org.weftsim.weaver.repeat.PlainPass;
import org.weftsim.weaver.state.StateWeaver;

/** A model that has been through every pass, and only lacks a class loader. */
final class WovenModel {
  private static final List<String> COMMON_IMPORTS =
      List.of("org.weftsim.model", "org.weftsim.engine", "org.weftsim.weaver.calls");

  private final ModelClasses source;
  private final ModelClasses common;
  private final String modelClass;
  private final ParameterReaders readers;
  private final Map<String, byte[]> classes;
  private final StatePass.@Nullable Woven state;

  private WovenModel(
      ModelClasses source,
      ModelClasses common,
      String modelClass,
      ParameterReaders readers,
      Map<String, byte[]> classes,
      StatePass.@Nullable Woven state) {
    this.readers = readers;
    this.source = source;
    this.common = common;
    this.modelClass = modelClass;
    this.classes = classes;
    this.state = state;
  }

  static WovenModel of(
      ModelClasses source,
      ModelClasses common,
      String modelClass,
      ParameterReaders readers,
      StateLocation location) {
    if (location == StateLocation.HEAP) {
      return new WovenModel(
          source, common, modelClass, readers, PlainPass.apply(common).bytes(), null);
    }
    StatePass.Woven state = new StateWeaver().weave(common, modelClass);
    return new WovenModel(source, common, modelClass, readers, state.classes(), state);
  }

  /** Returns it for the Java heap, with the probes that {@code weft explain} needs. */
  static WovenModel probed(
      ModelClasses source, ModelClasses common, String modelClass, ParameterReaders readers) {
    return new WovenModel(
        source,
        common,
        modelClass,
        readers,
        PlainPass.apply(ProbePass.apply(common)).bytes(),
        null);
  }

  /** Returns the final bytes of one of the model's own classes, by binary name, or null. */
  public byte @Nullable [] bytesOf(String name) {
    return classes.get(name.replace('.', '/'));
  }

  /** Returns the binary names of the model's own classes, without any that weaving adds. */
  public List<String> classNames() {
    return classes.keySet().stream()
        .filter(this::isInBundle)
        .map(name -> name.replace('/', '.'))
        .toList();
  }

  private boolean isInBundle(String name) {
    return source.contains(name) && !LinkedClasses.includes(name);
  }

  /** Returns the packages that the woven classes need, beyond {@code java.*}. */
  public Set<String> imports() {
    Set<String> packages = new LinkedHashSet<>(COMMON_IMPORTS);
    if (state != null) {
      packages.addAll(state.dynamicImports());
    }
    packages.add("javax.*");
    return packages;
  }

  /**
   * Returns the program, given a fresh loader that defines the model's classes from {@link
   * #bytesOf}.
   */
  public Program program(ClassLoader loader) {
    Program base = base(loader);
    if (state == null) {
      return base;
    }
    Map<String, byte[]> generated = new TreeMap<>(state.generated());
    for (String name : List.copyOf(generated.keySet())) {
      define(name, generated, loader);
    }
    return state.wrap(base, loader);
  }

  BaseProgram base(ClassLoader loader) {
    loadAll(loader);
    return new BaseProgram(source, common, modelClass, readers, loader);
  }

  /**
   * Loads the classes into a bundle, and defines those that weaving adds there, where the linked
   * ones hide the unwoven ones that it imports. The model's classes may implement linked
   * interfaces, and the other added classes need the imports that loading one of the model's
   * brings. So that one comes in between.
   */
  void loadAllIntoBundle(ClassLoader loader) {
    Map<String, byte[]> added = new TreeMap<>(classes);
    added.keySet().removeIf(this::isInBundle);
    List<String> names = List.copyOf(added.keySet());
    try {
      for (String name : names) {
        if (LinkedClasses.includes(name) && common.kind(name) == Kind.INTERFACE) {
          define(name, added, loader);
        }
      }
      List<String> first = new ArrayList<>(classNames());
      first.removeIf(
          name -> common.supertypes(name.replace('.', '/')).stream().anyMatch(added::containsKey));
      load(first, loader);
      // The lambdas come last, since they may implement any of the model's interfaces.
      for (boolean lambdas : new boolean[] {false, true}) {
        for (String name : names) {
          if (lambdas || CopiedClasses.isCopy(name) || source.contains(name)) {
            define(name, added, loader);
          }
        }
      }
      loadAll(loader);
    } catch (LinkageError e) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "cannot link the API's and the JDK's classes into the model: " + e,
          e);
    }
  }

  private void loadAll(ClassLoader loader) {
    load(classNames(), loader);
  }

  private static void load(List<String> names, ClassLoader loader) {
    for (String name : names) {
      try {
        loader.loadClass(name);
      } catch (ClassNotFoundException | LinkageError | SecurityException e) {
        throw new RunFailure(
            RunFailure.Kind.USAGE, "cannot load the model's class " + name + ": " + e, e);
      }
    }
  }

  /** A bundle's loader finds only what its jar holds, so supertypes must be there beforehand. */
  private static void define(String name, Map<String, byte[]> pending, ClassLoader loader) {
    byte[] bytes = pending.remove(name);
    if (bytes != null) {
      ClassModel model = ClassFile.of().parse(bytes);
      model.superclass().ifPresent(parent -> define(parent.asInternalName(), pending, loader));
      model.interfaces().forEach(parent -> define(parent.asInternalName(), pending, loader));
      Unsafe.getUnsafe().defineClass(name.replace('/', '.'), bytes, 0, bytes.length, loader, null);
    }
  }
}
