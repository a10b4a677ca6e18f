package org.weftsim.tck;

import java.time.Duration;
import org.osgi.annotation.versioning.ConsumerType;

/** What the suites of all roles share. Their tests are seeded, and a failure names its seed. */
@ConsumerType
public abstract class Contract {
  Contract() {}

  /** Returns how long one test may take before the plugin counts as stuck. */
  protected Duration patience() {
    return Duration.ofMinutes(2);
  }
}
