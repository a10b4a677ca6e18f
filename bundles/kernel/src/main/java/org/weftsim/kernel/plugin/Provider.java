package org.weftsim.kernel.plugin;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;

/** A plugin's service, with the name and rank that it was registered under. */
public record Provider(Role role, String name, int rank, Object service) {
  /** Makes the named call to the plugin, and blames it for what it throws, or for a null. */
  public <S, T> T call(Class<S> type, String call, Function<S, @Nullable T> body) {
    T result;
    try {
      result = body.apply(type.cast(service));
    } catch (Throwable thrown) {
      throw blame(call, thrown);
    }
    if (result == null) {
      throw mistake(call, "it returned null");
    }
    return result;
  }

  /** Returns what to throw for something that came out of a call to the plugin. */
  public RuntimeException blame(String call, Throwable thrown) {
    return PluginFaults.blame(role, name, call, thrown);
  }

  /** Returns what to throw for a call that has returned, but has not done what it should. */
  public RunFailure mistake(String call, String what) {
    return PluginFaults.mistake(role, name, call, what);
  }

  /** Goes by the service's identity, since its own methods are a plugin's code too. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof Provider that
        && service == that.service
        && role == that.role
        && rank == that.rank
        && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(service);
  }
}
