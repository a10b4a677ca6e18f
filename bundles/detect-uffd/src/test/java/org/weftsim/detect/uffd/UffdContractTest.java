package org.weftsim.detect.uffd;

import java.util.function.Consumer;
import org.weftsim.ccall.Probe;
import org.weftsim.spi.internal.PageView;
import org.weftsim.tck.PageViewContract;

class UffdContractTest extends PageViewContract {
  @Override
  protected PageView newView(long address, int stocks) {
    return new UffdDetection().newView(address, stocks);
  }

  @Override
  protected void copy(
      PageView view, long from, long to, long bytes, Consumer<PageView.Fault> action) {
    try (Probe probe = new Probe()) {
      probe.copy(view, from, to, bytes, action);
    }
  }
}
