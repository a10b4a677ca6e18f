package org.weftsim.kernel.cut;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.weftsim.memory.Crew;
import org.weftsim.memory.Stock;

/** All workers, at a cut and on all threads. */
record WorkerCrew(Workers workers, Driver driver) implements Crew {
  private static final class Share implements SteppedTask {
    private final IntConsumer job;
    private final int member;
    private boolean over;

    Share(IntConsumer job, int member) {
      this.job = job;
      this.member = member;
    }

    @Override
    public boolean step(int mostEvents) {
      over = true;
      job.accept(member);
      return true;
    }

    @Override
    public boolean isOver() {
      return over;
    }
  }

  @Override
  public List<Stock> views() {
    return workers.all().stream().map(Worker::view).toList();
  }

  @Override
  public void run(IntConsumer job) {
    driver.complete(
        IntStream.range(0, workers.size()).mapToObj(member -> new Share(job, member)).toList(),
        true,
        () -> true);
    workers.context().signals().rethrow();
  }
}
