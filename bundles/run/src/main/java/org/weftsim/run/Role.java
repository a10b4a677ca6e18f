package org.weftsim.run;

import java.util.Locale;

/** The kinds of plugin. */
public enum Role {
  SCHEDULER("org.weftsim.spi.Scheduler"),
  GVT("org.weftsim.spi.Gvt"),
  CHECKPOINT("org.weftsim.spi.Checkpointing"),
  SAVING("org.weftsim.spi.Saving"),
  DETECT("org.weftsim.spi.Detection"),
  ECS("org.weftsim.spi.Ecs"),
  SYNC("org.weftsim.spi.Synchronization"),
  GROUPLOG("org.weftsim.spi.GroupLogging");

  private final String service;

  Role(String service) {
    this.service = service;
  }

  /** Returns the role that a user has typed. */
  public static Role named(String word) {

    return Choices.named(values(), Role::word, "role", word);
  }

  /** Returns the name of the interface that its plugins provide. */
  public String service() {
    return service;
  }

  /** Returns the word that users and {@code Settings} know it by. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
