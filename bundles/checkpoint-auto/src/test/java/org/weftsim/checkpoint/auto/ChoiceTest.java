package org.weftsim.checkpoint.auto;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Stock;
import org.weftsim.spi.WriteObserver;

class ChoiceTest {
  private long nanos;

  /** Every log takes a microsecond. */
  private final class Counting implements Checkpointer, WriteObserver {
    int logs;

    @Override
    public long take(Stock stock) {
      nanos += 1000;
      return ++logs;
    }

    @Override
    public void restore(Stock stock, long log) {}

    @Override
    public void discard(int index, long log) {}

    @Override
    public void release(int index, long log) {}

    @Override
    public void beforeWrite(Stock stock, long offset, long bytes) {}
  }

  /** Returns a partition of one LP, or that LP's stock. */
  private <T> T fake(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (_, method, _) ->
                switch (method.getName()) {
                  case "nanoTime" -> nanos;
                  case "size" -> 1;
                  case "index" -> 0;
                  case "extent" -> 100_000L;
                  default -> null;
                }));
  }

  @Test
  void aTrialEndsThoughACollectionFollowsEveryLog() {
    Counting incremental = new Counting();
    AutoCheckpointer auto =
        new AutoCheckpointer(fake(Partition.class), new Counting(), incremental);
    Stock stock = fake(Stock.class);
    for (int window = 0; window < 200; window++) {
      long log = auto.take(stock);
      auto.beforeWrite(stock, 64, 8);
      auto.release(0, log);
      auto.reset(0);
    }

    assertTrue(incremental.logs > 0 && incremental.logs < 20, incremental.logs + " of 200");
  }
}
