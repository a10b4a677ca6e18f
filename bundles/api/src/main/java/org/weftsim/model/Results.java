package org.weftsim.model;

import org.osgi.annotation.versioning.ProviderType;

/** The named figures of a run, in the order given. Putting a name again replaces its value. */
@ProviderType
public interface Results {
  /** Records a whole number. */
  void put(String name, long value);

  /** Records a real number. */
  void put(String name, double value);

  /** Records a text. */
  void put(String name, String value);
}
