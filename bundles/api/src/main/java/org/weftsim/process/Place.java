package org.weftsim.process;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Host;
import org.weftsim.engine.TaskEvent;
import org.weftsim.engine.TaskHost;
import org.weftsim.model.Lp;

/** What the weaver puts between {@code Lp} and each LP class of a model that has tasks. */
@SuppressWarnings("IdentifierName") // The prefix keeps these apart from a model's own members.
abstract class Place extends Lp<Object> implements TaskHost {
  /** Null until the LP has a task. */
  private @Nullable TaskTable weft$tasks;

  protected Place() {}

  /** Stands for a {@code spawn} whose result is dropped. Nobody can then look for the task. */
  public static void weft$spawn(Runnable body) {
    running("spawn").start(body);
  }

  /** Returns the tasks of the running LP, for a method that needs one. */
  static TaskTable running(String method) {
    runningId(method);
    return ((Place) Host.current().lpOfEvent()).weft$table();
  }

  static int runningId(String method) {
    int lp = Host.current().runningLp();
    if (lp < 0) {
      throw new IllegalStateException(
          method + " works only inside an event or a task; call it from start()");
    }
    return lp;
  }

  /** Sends an event from the running LP. */
  static void post(int to, double delay, TaskEvent event) {
    Host host = Host.current();
    host.send(host.runningLp(), to, delay, event);
  }

  @Override
  public final void weft$deliver(Object event) {
    TaskTable table;
    if (event instanceof TaskEvent own) {
      table = weft$table();
      table.deliver(own);
    } else {
      on(event);
      table = weft$tasks;
    }
    if (table != null) {
      table.askConditions();
    }
  }

  @Override
  public final int weft$slots() {
    return weft$tasks == null ? 0 : weft$tasks.slots();
  }

  @Override
  public final @Nullable String weft$describe(int slot) {
    return weft$table().describe(slot);
  }

  private TaskTable weft$table() {
    TaskTable table = weft$tasks;
    if (table == null) {
      table = new TaskTable(id());
      weft$tasks = table;
    }
    return table;
  }
}
