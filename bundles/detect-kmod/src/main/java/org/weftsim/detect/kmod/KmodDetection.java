package org.weftsim.detect.kmod;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.weftsim.ccall.Linux;
import org.weftsim.spi.Detection;
import org.weftsim.spi.PageView;
import org.weftsim.spi.Plugin;

/** Guards C's pages with Weft's kernel module, which notes dirty pages without a signal. */
@Component(property = "service.ranking:Integer=6")
@Plugin(name = "kmod", help = "for models that call C: guards their pages with the module /dev/ecs")
public final class KmodDetection implements Detection {
  private static final int EACCES = 13;

  /** Creates the plugin. */
  public KmodDetection() {}

  @Override
  public boolean guardsPages() {
    return true;
  }

  @Override
  public Optional<String> obstacle() {
    return Linux.unsupported().or(KmodDetection::refusal);
  }

  @Override
  public PageView newView(long address, int stocks) {
    return new KmodView(address, stocks);
  }

  private static Optional<String> refusal() {
    try {
      new KmodView(0, 1).close();
      return Optional.empty();
    } catch (Linux.Refusal e) {
      String remedy =
          e.errno() == EACCES
              ? "Install kmod/70-weft-ecs.rules and join the group 'weft'"
              : "Build and load the module as root: make -C kmod install && modprobe ecs";
      return Optional.of(e.getMessage() + ". " + remedy);
    }
  }
}
