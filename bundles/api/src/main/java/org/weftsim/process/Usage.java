package org.weftsim.process;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * What a model's code may do, so that it pays nothing for the rest. The weaver replaces each
 * method's code with its answer for that model.
 */
final class Usage {
  /** Marks a method that says whether the model calls any of some methods of this package. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface CallsAny {
    String[] value();
  }

  private Usage() {}

  @CallsAny({"preempt", "tryPreempt"})
  static boolean evicts() {
    return true;
  }

  @CallsAny({"interrupt", "preempt", "tryPreempt", "waitAny", "waitAll"})
  static boolean interrupts() {
    return true;
  }

  @CallsAny({"waits", "waitsToPut"})
  static boolean readsWaits() {
    return true;
  }

  @CallsAny({"waiting", "waitingToPut"})
  static boolean readsLines() {
    return true;
  }

  @CallsAny({"busy", "utilisation"})
  static boolean readsOccupancy() {
    return true;
  }
}
