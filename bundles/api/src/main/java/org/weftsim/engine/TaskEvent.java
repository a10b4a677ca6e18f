package org.weftsim.engine;

/** An event that starts a task or lets one go on. No {@code on} sees it. */
public interface TaskEvent {
  /**
   * One that holds nothing but numbers and what has been in state, so the heap need not check it.
   */
  interface Checked extends TaskEvent {}
}
