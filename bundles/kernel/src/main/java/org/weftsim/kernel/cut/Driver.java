package org.weftsim.kernel.cut;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.weftsim.kernel.timewarp.TimeWarpLoop;
import org.weftsim.spi.Clock;

/** Steps the workers between two cuts. It is also their clock. */
public interface Driver extends Clock, AutoCloseable {
  /**
   * Steps the workers until a cut is wanted, and returns once none of them is being stepped. The
   * calling thread asks {@code goOn} now and then, and a no is a request for a cut.
   */
  void speculate(List<TimeWarpLoop> workers, boolean allThreads, BooleanSupplier goOn);

  /** Steps tasks until each is over. Once {@code goOn} has said no, a cut is wanted. */
  void complete(List<? extends SteppedTask> tasks, boolean allThreads, BooleanSupplier goOn);

  /** At a cut: does a job once for each number below a bound, in any order and on all threads. */
  default void forEach(int bound, IntConsumer job) {
    for (int number = bound - 1; number >= 0; number--) {
      job.accept(number);
    }
  }

  /** Returns once no thread of the driver's is left. */
  @Override
  void close();
}
