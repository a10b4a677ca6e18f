package org.weftsim.kernel.plugin;

import java.util.stream.Stream;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.spi.Tuning;

/** Words what comes out of a plugin, with the plugin's name on it. */
public final class PluginFaults {
  private PluginFaults() {}

  /** Returns what to throw for something that came out of one of a role's plugins. */
  public static RuntimeException blame(Role role, String plugin, Throwable thrown) {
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
                  .formatted(role.word(), plugin, thrown, origin(thrown)),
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
