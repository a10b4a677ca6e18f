package org.weftsim.ccall;

import java.util.function.Consumer;
import org.weftsim.spi.internal.PageView;
import org.weftsim.tck.PageViewContract;

class ProtectedContractTest extends PageViewContract {
  @Override
  protected PageView newView(long address, int stocks) {
    return new ProtectedView(address, stocks);
  }

  @Override
  protected void copy(
      PageView view, long from, long to, long bytes, Consumer<PageView.Fault> action) {
    try (Probe probe = new Probe()) {
      probe.copy(view, from, to, bytes, action);
    }
  }
}
