package org.weftsim.benchmark;

import java.util.ArrayList;
import java.util.List;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.LpHistory;
import org.weftsim.spi.Saving;
import org.weftsim.spi.SavingPolicy;
import org.weftsim.spi.Stock;
import org.weftsim.spi.WriteObserver;

/** Wraps a checkpoint plugin, and the policy that logs after every event, to time what they see. */
final class CheckpointTimer {
  /** The times of one kind of operation, from all workers. */
  static final class Laps {
    private final List<Long> nanos = new ArrayList<>();

    synchronized void add(long lap) {
      nanos.add(lap);
    }

    /**
     * Returns the mean in microseconds of the later half, which the JIT has had time for; NaN if
     * none.
     */
    synchronized double micros() {
      return nanos.stream()
              .skip(nanos.size() / 2)
              .mapToLong(lap -> lap)
              .average()
              .orElse(Double.NaN)
          / 1e3;
    }
  }

  final Laps events = new Laps();
  final Laps logs = new Laps();
  final Laps restores = new Laps();

  Saving forcedSaving() {
    return _ ->
        new SavingPolicy() {
          @Override
          public boolean shouldLog(LpHistory history) {
            return true;
          }

          @Override
          public void ran(LpHistory history, long nanos) {
            events.add(nanos);
          }
        };
  }

  /** A plugin that hears no writes must not pay for the barrier here either. */
  Checkpointing around(Checkpointing plugin) {
    return (partition, space) -> {
      Checkpointer inner = plugin.open(partition, space);
      return inner instanceof WriteObserver observer
          ? new Observing(inner, observer)
          : new Timed(inner);
    };
  }

  private class Timed implements Checkpointer {
    private final Checkpointer inner;

    Timed(Checkpointer inner) {
      this.inner = inner;
    }

    @Override
    public long take(Stock stock) {
      long began = System.nanoTime();
      long log = inner.take(stock);
      logs.add(System.nanoTime() - began);
      return log;
    }

    @Override
    public void restore(Stock stock, long log) {
      long began = System.nanoTime();
      inner.restore(stock, log);
      restores.add(System.nanoTime() - began);
    }

    @Override
    public void discard(int index, long log) {
      inner.discard(index, log);
    }

    @Override
    public void release(int index, long log) {
      inner.release(index, log);
    }

    @Override
    public void reset(int index) {
      inner.reset(index);
    }
  }

  private final class Observing extends Timed implements WriteObserver {
    private final WriteObserver observer;

    Observing(Checkpointer inner, WriteObserver observer) {
      super(inner);
      this.observer = observer;
    }

    @Override
    public void beforeWrite(Stock stock, long offset, long bytes) {
      observer.beforeWrite(stock, offset, bytes);
    }
  }
}
