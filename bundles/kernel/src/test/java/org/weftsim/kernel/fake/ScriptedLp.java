package org.weftsim.kernel.fake;

import java.util.Map;
import org.weftsim.engine.Host;
import org.weftsim.engine.TimerKey;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;

/** What a script can do in the name of the LP whose event is running. */
public final class ScriptedLp {
  private final int id;
  private final Map<Character, TimerKey> timers;

  ScriptedLp(int id, Map<Character, TimerKey> timers) {
    this.id = id;
    this.timers = timers;
  }

  /** Sends an event for a time, which is absolute so that a script reads as a timetable. */
  public ScriptedLp send(char event, int to, double time) {
    Host.current().send(id, to, time - Host.current().now(), event);
    return this;
  }

  /** Sets a timer for a time. */
  public ScriptedLp timer(char event, double time) {
    timers.put(event, Host.current().after(id, time - Host.current().now(), event));
    return this;
  }

  /** Cancels the timer of an event. */
  public ScriptedLp cancel(char event) {
    Host.current().cancel(timers.get(event));
    return this;
  }

  /** Prints to the model's output. */
  public ScriptedLp print(String text) {
    Host.current().out().print(text);
    return this;
  }

  /** Returns the LP's state, which ends with the running event. */
  public String state() {
    return ScriptedProgram.stateAt(StateThread.read(Refs.root(id, ScriptedProgram.LP)));
  }
}
