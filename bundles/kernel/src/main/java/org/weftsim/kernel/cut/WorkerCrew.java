package org.weftsim.kernel.cut;

import java.util.List;
import java.util.function.IntConsumer;
import org.weftsim.memory.Crew;
import org.weftsim.memory.Stock;

/** All workers, at a cut and on all threads. */
record WorkerCrew(Workers workers, Driver driver) implements Crew {
  @Override
  public List<Stock> views() {
    return workers.all().stream().map(Worker::view).toList();
  }

  @Override
  public void run(IntConsumer job) {
    driver.forEach(workers.size(), job);
    workers.context().signals().rethrow();
  }
}
