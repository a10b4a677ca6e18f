package org.weftsim.model;

import java.util.random.RandomGenerator;
import org.weftsim.engine.BuildStream;
import org.weftsim.engine.Host;

/** What a model may use while it is being built. */
public final class Build {
  private Build() {}

  /**
   * Returns the stream for what belongs to no LP, such as the wiring of a network. It depends on
   * the seed alone, and drawing from it moves no LP's stream. Each call gives the same stream, at
   * the place that it has reached.
   *
   * <p>It works in {@link Model#build}, and before that in the model's constructor and static
   * initializers. A later draw throws an {@link IllegalStateException}.
   */
  public static RandomGenerator random() {
    return new BuildStream(Host.current().seed());
  }
}
