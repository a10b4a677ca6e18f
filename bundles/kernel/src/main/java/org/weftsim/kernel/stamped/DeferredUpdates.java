package org.weftsim.kernel.stamped;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import org.weftsim.engine.Deferral;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.memory.WovenProgram;

/** Carries out the updates of statistics that events have put off, at the next cut. */
public final class DeferredUpdates implements AtCommit.Updates {
  private static final class Methods extends ClassValue<Method> {
    private final int operation;

    Methods(int operation) {
      this.operation = operation;
    }

    @Override
    protected Method computeValue(Class<?> type) {
      try {
        return type.getMethod(Deferral.methodOf(operation), double.class);
      } catch (NoSuchMethodException e) {
        throw new LinkageError("a statistic defers only its own methods", e);
      }
    }
  }

  private final Workers workers;
  private final WovenProgram program;
  private final Methods adds = new Methods(Deferral.ADD);
  private final Methods sets = new Methods(Deferral.SET);

  /** Creates one for the workers that have the first LP when it is used. */
  public DeferredUpdates(Workers workers) {
    this.workers = workers;
    this.program = workers.context().program();
  }

  /** A series may grow, and the globals cannot, so the first LP lends its stock. */
  @Override
  public void apply(long statistic, int operation, double value, double time) {
    Worker worker = workers.workerOf(0);
    worker.forget(0);
    worker.runner().enter();
    worker.view().bind(0);
    worker.runner().commit(time, () -> call(statistic, operation, value));
  }

  private void call(long statistic, int operation, double value) {
    Object target = Objects.requireNonNull(program.decode(statistic));
    try {
      (operation == Deferral.ADD ? adds : sets).get(target.getClass()).invoke(target, value);
    } catch (IllegalAccessException | InvocationTargetException e) {
      throw new IllegalStateException("a deferred update has failed", e);
    }
  }
}
