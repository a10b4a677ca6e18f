package org.weftsim.kernel.run;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.control.Gauges;
import org.weftsim.memory.Heap;
import org.weftsim.run.Run;
import org.weftsim.run.StateLocation;

/** Shows a run to its controller, and keeps the run's clock. */
final class RunGauges implements Gauges {
  private final RunParts run;
  private final Backends backends;
  private long began;
  private @Nullable FutureTask<StateLocation> weaving;

  RunGauges(RunParts run, Backends backends) {
    this.run = run;
    this.backends = backends;
  }

  void startClock() {
    began = System.nanoTime();
  }

  /** Leaves a pause out of the run's time. */
  void skip(long nanos) {
    began += nanos;
  }

  @Override
  public long nanos() {
    return System.nanoTime() - began;
  }

  @Override
  public long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }

  @Override
  public long threadCpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  @Override
  public long events() {
    return backends.progress().events();
  }

  @Override
  public double share() {
    Run.Progress progress = backends.progress();
    return progress.time() / progress.until();
  }

  @Override
  public long rendezvous() {
    return backends.current().rendezvous();
  }

  @Override
  public long allocatedBytes() {
    return backends.current().allocatedBytes();
  }

  @Override
  public double workPerEvent() {
    return backends.current().workPerEvent();
  }

  /** The run has a core to spare for that. If the weaving fails, the hand-over will hear of it. */
  @Override
  public boolean isWoven() {
    if (weaving == null) {
      StateLocation other =
          backends.current().location() == StateLocation.HEAP
              ? StateLocation.STOCKS
              : StateLocation.HEAP;
      weaving =
          new FutureTask<>(
              () -> {
                run.config().source().prepare(other);
                Heap.prepare();
              },
              other);
      Thread.ofPlatform().name("weft-weaving").daemon().start(weaving);
    }
    return weaving.isDone();
  }

  @Override
  public int lps() {
    return backends.current().lps();
  }

  @Override
  public long stateBytes() {
    return backends.current().stateBytes();
  }

  @Override
  public boolean fitsTwice() {
    boolean measured =
        !run.config().isChecked() && backends.current().location() == StateLocation.STOCKS;
    return measured
        ? run.heapLimit().hasRoomFor(stateBytes())
        : 2 * stateBytes() <= run.config().settings().memoryBytes();
  }
}
