package org.weftsim.kernel.plugin;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.weftsim.engine.RunFailure;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.Gvt;
import org.weftsim.spi.Saving;
import org.weftsim.spi.Scheduler;
import org.weftsim.spi.Tuning;
import org.weftsim.spi.internal.Detection;
import org.weftsim.spi.internal.Ecs;
import org.weftsim.spi.internal.Synchronization;

/** What a plugin can be. */
public enum Role {
  SCHEDULER(Scheduler.class),
  GVT(Gvt.class),
  CHECKPOINT(Checkpointing.class),
  SAVING(Saving.class),
  DETECT(Detection.class),
  ECS(Ecs.class),
  SYNC(Synchronization.class);

  private final Class<?> service;

  Role(Class<?> service) {
    this.service = service;
  }

  /** Returns the role that a user means by a word. */
  public static Role named(String word) {
    List<String> words = Stream.of(values()).map(Role::word).toList();
    int role = words.indexOf(word.toLowerCase(Locale.ROOT));
    if (role < 0) {
      throw Catalog.unknown("role", word, words);
    }
    return values()[role];
  }

  /** Returns the interface that its plugins implement. */
  public Class<?> service() {
    return service;
  }

  /** Returns the word that users know it by. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns what to throw for something that came out of one of the role's plugins. */
  public RuntimeException blame(String plugin, Throwable thrown) {
    return switch (thrown) {
      case RunFailure alreadyWorded -> alreadyWorded;
      case OutOfRoom shortage -> shortage;
      case Tuning.BadSettingException mistake ->
          new RunFailure(RunFailure.Kind.USAGE, String.valueOf(mistake.getMessage()), mistake);
      case OutOfMemoryError heap -> throw heap;
      default ->
          new RunFailure(
              RunFailure.Kind.RESOURCE,
              "the %s plugin '%s' failed: %s%s\nChoose another; 'weft plugins' lists them."
                  .formatted(word(), plugin, thrown, origin(thrown)),
              thrown);
    };
  }

  private static String origin(Throwable thrown) {
    return Stream.of(thrown.getStackTrace())
        .filter(frame -> frame.getModuleName() == null)
        .filter(frame -> !frame.getClassName().startsWith("org.weftsim.kernel."))
        .findFirst()
        .map(frame -> "\n    at " + frame)
        .orElse("");
  }
}
