package org.weftsim.detect.kmod;

import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;
import org.weftsim.spi.Detection;
import org.weftsim.tck.DetectionContract;

/** Needs the module, so {@code kmod/test/run} starts it in its guest, where JUnit would be slow. */
final class KmodContract extends DetectionContract {
  @Override
  protected Detection plugin() {
    return new KmodDetection();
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
