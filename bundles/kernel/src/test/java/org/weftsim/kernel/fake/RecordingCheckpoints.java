package org.weftsim.kernel.fake;

import java.util.ArrayList;
import java.util.List;
import org.weftsim.checkpoint.full.FullCheckpointing;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Stock;

/** Takes full logs, and writes down each call. It numbers the logs from 1, as they are taken. */
public final class RecordingCheckpoints implements Checkpointing {
  private final List<String> calls = new ArrayList<>();
  private final List<Long> logs = new ArrayList<>();

  /** Returns the calls so far, such as "take 1". A reset has the LP's index on its worker. */
  public List<String> calls() {
    return List.copyOf(calls);
  }

  @Override
  public Checkpointer open(Partition partition, LogSpace space) {
    Checkpointer full = new FullCheckpointing().open(partition, space);
    return new Checkpointer() {
      @Override
      public long take(Stock stock) {
        logs.add(full.take(stock));
        calls.add("take " + logs.size());
        return logs.size();
      }

      @Override
      public void restore(Stock stock, long log) {
        full.restore(stock, note("restore", log));
      }

      @Override
      public void discard(int index, long log) {
        full.discard(index, note("discard", log));
      }

      @Override
      public void release(int index, long log) {
        full.release(index, note("release", log));
      }

      @Override
      public void reset(int index) {
        calls.add("reset " + index);
        full.reset(index);
      }
    };
  }

  private long note(String call, long log) {
    calls.add(call + " " + log);
    return logs.get((int) log - 1);
  }
}
