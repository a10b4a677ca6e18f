package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Where a plugin publishes figures of its own, for the JSON, the report, the shell and experiments.
 * A name means the same figure on all workers and for the whole run, so ask once in {@code open}
 * and keep what you get. Any thread may use it.
 */
@ProviderType
public interface Meters {
  /** Keeps nothing. */
  Meters NONE = new NoMeters();

  /** A sum. */
  @ProviderType
  interface Counter {
    /** Adds an amount, which may be negative. */
    void add(long amount);
  }

  /** A number of calls, and the wall time of them all. Each costs two readings of the clock. */
  @ProviderType
  interface Timer {
    /** Returns what to pass to {@link #stop}. It is no time to decide by; the {@link Clock} is. */
    long start();

    /** Counts one call, which has lasted since {@link #start}. */
    void stop(long started);
  }

  /** Returns the counter {@code ROLE.PLUGIN.NAME}. A name is a letter, then letters and digits. */
  Counter counter(String name);

  /** Returns the timer behind {@code ROLE.PLUGIN.NAME.calls} and {@code .seconds}. */
  Timer timer(String name);
}
