package org.weftsim.process;

import org.weftsim.model.State;

/** Something that tasks wait for and anybody may announce. It remembers nothing. */
@State
public final class Signal {
  private final FifoLine line = new FifoLine();

  /** Creates a signal that nobody waits for. */
  public Signal() {}

  /** Waits until the signal next fires. */
  @Waits
  public void await() {
    tryAwait(Wait.FOR_EVER);
  }

  /** The same, but returns false once the patience has run out. */
  @Waits
  public boolean tryAwait(double patience) {
    Checks.patience(patience);
    return new Notice(line, "a signal").suspend(patience);
  }

  /** Lets all who wait go on, after a zero delay and in the order in which they came. */
  public void fire() {
    line.serveAll();
  }

  /** Lets the first who waits go on, and returns whether there was one. */
  public boolean fireOne() {
    return Notice.serveFirst(line);
  }

  /** Returns the number of tasks that wait. */
  public int lineLength() {
    return line.length();
  }

  @Override
  public String toString() {
    return "Signal[" + line.length() + " in line]";
  }
}
