package org.weftsim.weaver.classes;

import java.util.List;
import java.util.Map;
import org.weftsim.run.Program;

/**
 * The pass that moves state into stocks. It runs last, on classes that are ordinary Java still and
 * whose meaning it must keep. Parameters are read and set through generated methods of the model's
 * own classes, so it needs to know nothing of them.
 */
public interface StatePass {
  /**
   * Returns what this pass could not weave, each worded as "where: what; the fix". It is asked in
   * both modes, so that both accept the same models, and only about verified classes.
   */
  List<String> refusals(ModelClasses classes);

  /** Weaves classes that nobody refused. */
  Woven weave(ModelClasses classes, String modelClass);

  /** A model's final form. Names are internal ones. */
  interface Woven {
    /** Returns the final bytes of every class that the pass was given. */
    Map<String, byte[]> classes();

    /** Returns more classes for the same loader. None may be a supertype of a model's class. */
    Map<String, byte[]> generated();

    /** Returns the exported packages that the woven code links to, with dots. */
    List<String> dynamicImports();

    /**
     * Returns the program for the engine, once all classes are defined and none is initialized. The
     * base initializes the model's classes, sets parameters and calls the model's no-argument
     * constructor; its {@code sourceFrame} shows the methods that the modeller wrote and no others.
     */
    Program wrap(Program base, ClassLoader loader);
  }
}
