package org.weftsim.detect.barrier;

import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Detection;
import org.weftsim.spi.Plugin;

/**
 * Relies on woven code, which asks about each access outside its own LP. It guards no pages, so a
 * model's C code falls back on {@code mprotect}.
 */
@Component(property = "service.ranking:Integer=10")
@Plugin(name = "barrier", help = "notices access to another LP by a test woven into the model")
public final class BarrierDetection implements Detection {
  /** Creates the plugin. */
  public BarrierDetection() {}
}
