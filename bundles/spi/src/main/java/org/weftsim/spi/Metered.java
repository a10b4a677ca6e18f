package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/** What a plugin is given when it is opened, and can publish figures through. */
@ProviderType
public interface Metered {
  /** Returns the plugin's meters in this run. */
  default Meters meters() {
    return Meters.NONE;
  }
}
