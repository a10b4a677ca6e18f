package org.weftsim.weaver.load;

import java.util.Collection;
import java.util.Map;
import org.weftsim.run.Program;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.RunFailure;
import org.weftsim.run.StateLocation;

/** Loads models without a framework, for tests. */
public final class Programs {
  private Programs() {}

  /**
   * Returns a program for one run, in a class loader of its own.
   *
   * @param classes the class files, of which one must be a model; the keys are not read
   * @throws RunFailure of the kind {@code USAGE} if the model is refused
   */
  public static Program load(Map<String, byte[]> classes, StateLocation location) {
    return open(classes).load(location);
  }

  /** Verifies a model once, for any number of runs. */
  public static ProgramSource open(Map<String, byte[]> classes) {
    return open(classes, ClassLoader.getPlatformClassLoader());
  }

  /** The same for a model that may use the libraries that a loader finds. */
  public static ProgramSource open(Map<String, byte[]> classes, ClassLoader libraries) {
    return new VerifiedModel(classes.values(), null, libraries)
        .programs(model -> new WovenLoader(model, Programs.class.getClassLoader()));
  }

  /**
   * Returns a program for one run of a named model, which may use what else is on a class path.
   *
   * @param classPath a loader that also finds Weft
   * @throws RunFailure of the kind {@code USAGE} if the model is refused
   */
  public static Program load(
      Collection<byte[]> classFiles,
      String modelClass,
      ClassLoader classPath,
      StateLocation location) {
    return open(classFiles, modelClass, classPath).load(location);
  }

  /** Verifies a named model once, for a run that may keep its state in either place. */
  public static ProgramSource open(
      Collection<byte[]> classFiles, String modelClass, ClassLoader classPath) {
    return new VerifiedModel(classFiles, modelClass, classPath)
        .programs(model -> new WovenLoader(model, classPath));
  }

  private static final class WovenLoader extends ClassLoader {
    private final WovenModel model;

    WovenLoader(WovenModel model, ClassLoader parent) {
      super(parent);
      this.model = model;
    }

    /** Looks here first, because the class path may hold the same classes unwoven. */
    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      byte[] bytes = model.bytesOf(name);
      if (bytes == null) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }
  }
}
