package com.example.undo;

import java.util.Arrays;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Meters;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Stock;
import org.weftsim.spi.WriteObserver;

/** Keeps a journal for each LP. A log is only a position in that journal. */
final class UndoCheckpointer implements Checkpointer, WriteObserver {
  private final Journal[] journals;
  private final Meters.Counter restored;

  UndoCheckpointer(Partition partition, LogSpace space) {
    restored = partition.meters().counter("wordsRestored");
    journals = new Journal[partition.size()];
    Arrays.setAll(journals, _ -> new Journal(space));
  }

  @Override
  public void beforeWrite(Stock stock, long offset, long bytes) {
    long end = offset + bytes;
    for (long word = offset & -Long.BYTES; word < end; word += Long.BYTES) {
      journals[stock.index()].append(word, stock.getLong(word));
    }
  }

  @Override
  public long take(Stock stock) {
    return journals[stock.index()].end();
  }

  @Override
  public void restore(Stock stock, long log) {
    Journal journal = journals[stock.index()];
    restored.add(journal.end() - log);
    journal.undoTo(log, stock);
  }

  @Override
  public void discard(int index, long log) {
    // The restore before this call has taken the log's entries back already.
  }

  @Override
  public void release(int index, long log) {
    journals[index].forgetBefore(log);
  }

  @Override
  public void reset(int index) {
    journals[index].clear();
  }
}
