package org.weftsim.detect.uffd;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.weftsim.ccall.Linux;
import org.weftsim.spi.Detection;
import org.weftsim.spi.PageView;
import org.weftsim.spi.Plugin;

/** Guards C's pages with {@code userfaultfd}, which needs no privileges from Linux 5.11 on. */
@Component(property = "service.ranking:Integer=4")
@Plugin(name = "uffd", help = "for models that call C: guards their pages with userfaultfd")
public final class UffdDetection implements Detection {
  /** Creates the plugin. */
  public UffdDetection() {}

  @Override
  public boolean guardsPages() {
    return true;
  }

  @Override
  public Optional<String> obstacle() {
    return Linux.unsupported().or(UffdDetection::refusal);
  }

  @Override
  public PageView newView(long address, int stocks) {
    return UffdView.create(address, stocks);
  }

  private static Optional<String> refusal() {
    if (Linux.countsUntouchedPages()) {
      return Optional.of(
          "its views are terabytes of writable addresses, which 'ulimit -d' or"
              + " vm.overcommit_memory=2 forbids");
    }
    try {
      UffdView.create(0, 1).close();
      return Optional.empty();
    } catch (Linux.Refusal e) {
      return Optional.of(
          e.getMessage()
              + ". It needs Linux 5.11 or later, and in a container a seccomp profile that allows"
              + " userfaultfd");
    }
  }
}
