package org.weftsim.model;

import org.weftsim.engine.Host;

/** The simulation's clock, for code outside an LP. */
public final class VirtualTime {
  private VirtualTime() {}

  /** Returns the time of the running event: 0 during build, the end time during report. */
  public static double now() {
    return Host.current().now();
  }
}
