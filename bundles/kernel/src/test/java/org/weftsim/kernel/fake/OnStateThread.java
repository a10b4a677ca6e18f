package org.weftsim.kernel.fake;

import java.lang.reflect.Method;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.weftsim.memory.StateThread;

/** Runs each test on the only kind of thread that can run events. */
public final class OnStateThread implements InvocationInterceptor {
  @Override
  public void interceptTestMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    FutureTask<Void> task =
        start(
            "test",
            () -> {
              try {
                return test.proceed();
              } catch (Throwable thrown) {
                throw new ExecutionException(thrown);
              }
            });
    try {
      task.get();
    } catch (ExecutionException e) {
      throw e.getCause().getCause();
    }
  }

  static <T> FutureTask<T> start(String name, Callable<T> body) {
    FutureTask<T> task = new FutureTask<>(body);
    new StateThread(name, task).start();
    return task;
  }
}
