package org.weftsim.kernel.plugin;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.spi.Tuning;

/** Words what comes out of a plugin, with the plugin's name on it. */
public final class PluginFaults {
  private PluginFaults() {}

  /** Returns what to throw for something that came out of a call to one of a role's plugins. */
  public static RuntimeException blame(Role role, String plugin, String call, Throwable thrown) {
    return switch (thrown) {
      case RunFailure alreadyWorded -> alreadyWorded;
      case OutOfRoom shortage -> shortage;
      case Tuning.BadSettingException mistake ->
          new RunFailure(RunFailure.Kind.USAGE, String.valueOf(mistake.getMessage()), mistake);
      case OutOfMemoryError heap -> throw heap;
      case PluginMistake refused ->
          failure(role, plugin, call, refused.getMessage() + origin(refused), refused);
      default -> failure(role, plugin, call, thrown + origin(thrown), thrown);
    };
  }

  /** Returns what to throw for a call that has returned, but has not done what it should. */
  public static RunFailure mistake(Role role, String plugin, String call, String what) {
    return failure(role, plugin, call, what, null);
  }

  /** Returns whether a frame is of the kernel's own code. */
  static boolean isKernel(StackTraceElement frame) {
    return frame.getClassName().startsWith("org.weftsim.kernel.")
        || frame.getClassName().startsWith("org.weftsim.memory.");
  }

  private static RunFailure failure(
      Role role, String plugin, String call, String what, @Nullable Throwable cause) {
    return new RunFailure(
        RunFailure.Kind.RESOURCE,
        "the %s plugin '%s' failed in %s: %s\nChoose another; 'weft plugins' lists them."
            .formatted(role.word(), plugin, call, what),
        cause);
  }

  private static String origin(Throwable thrown) {
    return Stream.of(thrown.getStackTrace())
        .filter(frame -> frame.getModuleName() == null && !isKernel(frame))
        .findFirst()
        .map(frame -> "\n    at " + frame)
        .orElse("");
  }
}
