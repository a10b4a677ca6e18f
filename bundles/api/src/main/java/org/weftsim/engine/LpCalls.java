package org.weftsim.engine;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.Lp;

/** Lets an engine call the protected methods of {@link Lp}, which installs the one instance. */
public abstract class LpCalls {
  private static @Nullable LpCalls installed;

  /** For {@link Lp} alone. */
  protected LpCalls() {}

  /** For {@link Lp} alone. */
  public static void install(LpCalls calls) {
    installed = calls;
  }

  /** Returns the instance. Keep it in a static final field, so that calls through it inline. */
  public static LpCalls get() {
    try {
      MethodHandles.lookup().ensureInitialized(Lp.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Lp is public", e);
    }
    return Objects.requireNonNull(installed);
  }

  /** Runs the LP's first event. */
  public abstract void start(Lp<?> lp);

  /** Runs an event. */
  public abstract void on(Lp<?> lp, Object event);
}
