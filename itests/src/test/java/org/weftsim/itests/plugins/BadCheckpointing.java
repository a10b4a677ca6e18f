package org.weftsim.itests.plugins;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Stock;

/** Copies whole stocks, and makes the beginner's mistake that {@code bad.mode} names. */
public final class BadCheckpointing implements Checkpointing {
  private static final int FAULTY_TAKE = 50;

  private final String mode;
  private LogSpace latestSpace;

  public BadCheckpointing(Map<String, ?> configuration) {
    mode = String.valueOf(configuration.get("bad.mode"));
  }

  @Override
  public Checkpointer open(Partition partition, LogSpace space) {
    while (mode.equals("openloop")) {
      Thread.onSpinWait();
    }
    latestSpace = space;
    return new Copier(space);
  }

  private final class Copier implements Checkpointer {
    private final LogSpace space;
    private int takes;
    private Stock kept;

    Copier(LogSpace space) {
      this.space = space;
    }

    @Override
    public long take(Stock stock) {
      long extent = stock.extent();
      long block = space.allocate(extent + 8);
      space.putLong(block, 0, extent);
      stock.save(0, extent, block, 8);
      kept = stock;
      return ++takes == FAULTY_TAKE ? err(stock, extent, block) : block;
    }

    private long err(Stock stock, long extent, long block) {
      switch (mode) {
        case "sentinel" -> space.getLong(-1, 0);
        case "zero" -> space.getLong(0, 0);
        case "index" -> space.putLong(3, 0, 1);
        case "freesentinel" -> space.free(-1);
        case "freezero" -> space.free(0);
        case "savesentinel" -> stock.save(0, extent, -1, 8);
        case "interior" -> space.getLong(block + 8, 0);
        case "doublefree" -> space.free(freed());
        case "useafterfree" -> space.putLong(freed(), 0, 12345);
        case "useafterreuse" -> space.putLong(reused(), 0, 12345);
        case "position" -> space.getLong(block, extent + 8);
        case "offset" -> stock.getLong(1L << 30);
        case "negoffset" -> stock.putLong(-8, 0);
        case "wraparound" -> stock.save(Long.MAX_VALUE - 7, Long.MAX_VALUE - 7, block, 8);
        case "negalloc" -> space.allocate(-8);
        case "loadintake" -> stock.load(0, extent, block, 0);
        case "sharedspace" -> latestSpace.allocate(8);
        case "otherthread" -> CompletableFuture.runAsync(() -> space.free(block)).join();
        case "loop" -> spin();
        default -> {}
      }
      return mode.equals("retneg") ? -1 : block;
    }

    private void spin() {
      System.err.println("spinning");
      while (true) {
        Thread.onSpinWait();
      }
    }

    private long freed() {
      long block = space.allocate(8);
      space.free(block);
      return block;
    }

    private long reused() {
      long block = freed();
      space.allocate(8);
      return block;
    }

    @Override
    public void restore(Stock stock, long log) {
      long extent = space.getLong(log, 0);
      stock.load(0, mode.equals("partial") ? 16 : extent, log, mode.equals("shifted") ? 0 : 8);
    }

    @Override
    public void discard(int index, long log) {
      space.free(log);
      if (mode.equals("doublefree2")) {
        space.free(log);
      }
    }

    @Override
    public void release(int index, long log) {
      if (mode.equals("keptstock")) {
        kept.extent();
      }
      if (!mode.equals("leak")) {
        space.free(log);
      }
    }
  }
}
