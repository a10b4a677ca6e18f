package org.weftsim.save;

/**
 * What a run has committed.
 *
 * @param time that of the last event
 */
public record Committed(long events, long digest, double time) {
  /** That of a run which has yet to start. */
  public static final Committed NOTHING = new Committed(0, 0, 0);

  /** Returns this together with other events. */
  public Committed plus(long moreEvents, long theirDigest, double theirTime) {
    return new Committed(events + moreEvents, digest + theirDigest, Math.max(time, theirTime));
  }
}
