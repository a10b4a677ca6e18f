package org.weftsim.engine;

import org.jspecify.annotations.Nullable;

/**
 * Hears what a model's code does, in a program that has been woven for {@code weft explain}. It is
 * on while the running thread {@link SimulationThread#probe has one}.
 *
 * <p>A line reads {@code a/b/Shop.java:12}. A field of the model's own reads {@code Till.served},
 * and any other has no class before its dot.
 */
public interface Probe {
  /** Stands for the object whose fields the statics are. */
  Object STATICS = new Object();

  /** The index that stands for all elements. */
  int ALL = -1;

  /** What is done to a field or an element. */
  enum Access {
    READ,
    WRITE,
    /** A {@code +=} whose value nothing uses. */
    ADD
  }

  /** Counts instructions that are about to run. */
  void steps(int count);

  /** Returns the line of the model's own that ran last, if any has in this event. */
  @Nullable String line();

  /** Notes that a line of the model's own runs. */
  void line(String line);

  /** Notes an access to a field. */
  void field(Object holder, String field, Access access);

  /** Notes an access to an element of an array or of a {@link Storage}. */
  void element(Object holder, int index, Access access);

  /** Notes a reference that has been loaded from a field or an element, or stored there. */
  void reference(Object holder, String field, Object value, boolean stored);

  /** Notes the start or the end of an update of a statistic that {@link Deferral} could put off. */
  void deferrable(boolean begins);
}
