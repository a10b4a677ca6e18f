package org.weftsim.detect.kmod;

import java.lang.reflect.Method;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.weftsim.ccall.Probe;
import org.weftsim.spi.internal.PageView;
import org.weftsim.tck.PageViewContract;

/** Needs the module, so {@code kmod/test/run} starts it in its guest, where JUnit would be slow. */
final class KmodContract extends PageViewContract {
  @Override
  protected PageView newView(long address, int stocks) {
    return new KmodDetection().newView(address, stocks);
  }

  @Override
  protected void copy(
      PageView view, long from, long to, long bytes, Consumer<PageView.Fault> action) {
    try (Probe probe = new Probe()) {
      probe.copy(view, from, to, bytes, action);
    }
  }

  public static void main(String[] arguments) throws ReflectiveOperationException {
    int passed = 0;
    for (Method method : KmodContract.class.getMethods()) {
      if (method.isAnnotationPresent(Test.class)) {
        method.invoke(new KmodContract());
        System.out.println("ok " + method.getName());
        passed++;
      }
    }
    System.exit(passed > 0 ? 0 : 1);
  }
}
