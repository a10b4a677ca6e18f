package org.weftsim.command.run;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.weftsim.command.input.Mistakes;

/** The kinds of plugin. */
public enum Role {
  SCHEDULER("org.weftsim.spi.Scheduler"),
  GVT("org.weftsim.spi.Gvt"),
  CHECKPOINT("org.weftsim.spi.Checkpointing"),
  SAVING("org.weftsim.spi.Saving"),
  DETECT("org.weftsim.spi.internal.Detection"),
  ECS("org.weftsim.spi.internal.Ecs"),
  SYNC("org.weftsim.spi.internal.Synchronization");

  private final String service;

  Role(String service) {
    this.service = service;
  }

  /** Returns the role that a user has typed. */
  public static Role named(String word) {
    List<String> words = Stream.of(values()).map(Role::word).toList();
    int index = words.indexOf(word.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw Mistakes.usage(
          Mistakes.unknown("role", word, words)
              + "\nThe roles are "
              + String.join(", ", words)
              + ".");
    }
    return values()[index];
  }

  /** Returns the name of the interface that its plugins provide. */
  String service() {
    return service;
  }

  /** Returns whether an option of its name chooses the plugin. */
  public boolean hasOption() {
    return this != ECS;
  }

  /** Returns the word that users and {@code Settings} know it by. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
