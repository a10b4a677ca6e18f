package org.weftsim.kernel.plugin;

import java.util.Objects;
import java.util.function.Function;
import org.weftsim.run.Role;

/** A plugin's service, with the name and rank that it was registered under. */
public record Provider(Role role, String name, int rank, Object service) {
  /** Calls the plugin, and blames it for what it throws, or for returning null. */
  public <S, T> T call(Class<S> type, Function<S, T> call) {
    try {
      return Objects.requireNonNull(call.apply(type.cast(service)), "it returned null");
    } catch (RuntimeException | Error e) {
      throw blame(e);
    }
  }

  /** Returns what to throw for something that came out of the plugin. */
  public RuntimeException blame(Throwable thrown) {
    return PluginFaults.blame(role, name, thrown);
  }
}
