package org.weftsim.model;

import java.util.List;
import java.util.Objects;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What a {@link Movie} has recorded.
 *
 * @param width in cells, or for points in their own unit
 * @param step the time from frame to frame
 * @param changes for each its time, its cell or id and its value, which is NaN for a removal; for
 *     points also x and y. Of two at one time, the later in the array counts.
 */
public record Footage(
    Scene scene,
    double width,
    double height,
    double step,
    Words words,
    ImmutableDoubleArray changes) {
  /** Ten timers of 0.1 may add up to a hair over 1, and that change belongs to the frame at 1. */
  private static final double SLACK = 1e-6;

  /** What is shown. */
  public enum Scene {
    SQUARES,
    HEXAGONS,
    POINTS
  }

  /**
   * The model's own words; each may be empty.
   *
   * @param states the names of the values 0, 1, 2 and so on
   */
  public record Words(String value, String timeUnit, List<String> states) {
    /** Copies the list. */
    public Words {
      Objects.requireNonNull(value, "a movie's label is null");
      Objects.requireNonNull(timeUnit, "a movie's unit of time is null");
      states = List.copyOf(states);
    }
  }

  /** What {@link Results#play} takes. */
  @ConsumerType
  public interface Source {
    /** Returns what has been recorded up to now. It changes nothing. */
    Footage footage();
  }

  /** Returns how many numbers a change has. */
  public int stride() {
    return scene == Scene.POINTS ? 5 : 3;
  }

  /** Returns the number of the first frame that shows what changes at a time. */
  public static double frameOf(double time, double step) {
    return Math.max(0, Math.ceil(time / step - SLACK));
  }
}
