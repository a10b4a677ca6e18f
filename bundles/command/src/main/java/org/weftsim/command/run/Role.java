package org.weftsim.command.run;

import java.util.Locale;

/** The kinds of plugin. Each is chosen by the option of its name. */
public enum Role {
  SCHEDULER("org.weftsim.spi.Scheduler"),
  GVT("org.weftsim.spi.Gvt"),
  CHECKPOINT("org.weftsim.spi.Checkpointing"),
  SAVING("org.weftsim.spi.Saving");

  private final String service;

  Role(String service) {
    this.service = service;
  }

  /** Returns the name of the interface that its plugins provide. */
  String service() {
    return service;
  }

  /** Returns the word that users and {@code Settings} know it by. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
