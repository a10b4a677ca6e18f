package org.weftsim.tck;

import java.lang.reflect.Proxy;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.weftsim.ccall.ProtectedView;
import org.weftsim.spi.Detection;
import org.weftsim.spi.PageView;

/** The suite fails plugins that are wrong. The bundled ones show that it can pass. */
class DetectionContractTest {
  @Test
  void failsAViewThatTakesEveryPageForDirty() {
    Detection careless =
        new Detection() {
          @Override
          public boolean guardsPages() {
            return true;
          }

          @Override
          public PageView newView(long address, int stocks) {
            PageView view = new ProtectedView(address, stocks);
            return (PageView)
                Proxy.newProxyInstance(
                    PageView.class.getClassLoader(),
                    new Class<?>[] {PageView.class},
                    (_, method, arguments) -> {
                      if (method.getName().equals("open")) {
                        arguments[4] = true;
                      }
                      return method.invoke(view, arguments);
                    });
          }
        };

    Verdict.assertComplaint(
        "but was: <[0, 1, 2, 3, 70, 71]>",
        suiteOf(careless)::pagesOpenedAsWrittenAreDirtyAndTheRestOnlyOnceWritten);
  }

  @Test
  void namesAnObstacle() {
    Detection blocked =
        new Detection() {
          @Override
          public Optional<String> obstacle() {
            return Optional.of("no such device");
          }
        };

    Verdict.assertComplaint("no such device", suiteOf(blocked)::nothingKeepsItFromWorkingHere);
  }

  private static DetectionContract suiteOf(Detection plugin) {
    return new DetectionContract() {
      @Override
      protected Detection plugin() {
        return plugin;
      }
    };
  }
}
