package org.weftsim.weaver;

import java.util.Collection;
import java.util.Map;
import java.util.function.Supplier;
import org.weftsim.engine.Program;
import org.weftsim.engine.RunFailure;
import org.weftsim.weaver.load.WovenModel;

/** Loads models without a framework, for tests. */
public final class Programs {
  private Programs() {}

  /**
   * Returns a program for one run, in a class loader of its own.
   *
   * @param classes the class files, of which one must be a model; the keys are not read
   * @throws RunFailure of the kind {@code USAGE} if the model is refused
   */
  public static Program load(Map<String, byte[]> classes, Mode mode) {
    return weave(classes, mode).get();
  }

  /** Weaves a model once, and returns what loads it for each of any number of runs. */
  public static Supplier<Program> weave(Map<String, byte[]> classes, Mode mode) {
    WovenModel model =
        WovenModel.of(classes.values(), null, ClassLoader.getPlatformClassLoader(), mode);
    return () -> model.program(new WovenLoader(model, Programs.class.getClassLoader()));
  }

  /**
   * Returns a program for one run of a named model, which may use what else is on a class path.
   *
   * @param classPath a loader that also finds Weft
   * @throws RunFailure of the kind {@code USAGE} if the model is refused
   */
  public static Program load(
      Collection<byte[]> classFiles, String modelClass, ClassLoader classPath, Mode mode) {
    WovenModel model = WovenModel.of(classFiles, modelClass, classPath, mode);
    return model.program(new WovenLoader(model, classPath));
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
