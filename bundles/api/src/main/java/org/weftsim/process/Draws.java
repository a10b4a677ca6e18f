package org.weftsim.process;

import java.util.random.RandomGenerator;
import org.weftsim.engine.Host;
import org.weftsim.engine.RandomStream;
import org.weftsim.model.Lp;

/** Views of the LPs' random streams that a task may keep while it waits. */
final class Draws {
  /** That of whichever LP is running. */
  record Here() implements RandomGenerator {
    @Override
    public long nextLong() {
      return draw(Place.runningId("Task.random"));
    }
  }

  /** That of one LP. */
  record At(int lp) implements RandomGenerator {
    @Override
    public long nextLong() {
      return draw(lp);
    }
  }

  private Draws() {}

  /** Stands for {@code Lp.random} in a method that may wait. */
  public static RandomGenerator of(Lp<?> lp) {
    return new At(lp.id());
  }

  private static long draw(int lp) {
    return new RandomStream(Host.current().seed(), lp).nextLong();
  }
}
