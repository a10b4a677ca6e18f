package org.weftsim.engine;

/** What names a timer to its engine. Each one is a {@code TimerId} too, which a model may keep. */
public interface TimerKey extends TimerIdBase {
  /** Returns the LP that set the timer. */
  int lp();

  /** Returns that LP's count of sends, with the timer. */
  long count();
}
