package org.weftsim.tck;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Stock;
import org.weftsim.spi.WriteObserver;

/** The suite passes a simple plugin, and fails it for each flaw that is put in. */
class CheckpointingContractTest {
  enum Flaw {
    NONE(""),
    MISSES_GROWTH("is not what it was"),
    MISSES_UNALIGNED_END("is not what it was"),
    STOPS_OBSERVING("is not what it was"),
    COUNTS_BEFORE_SAVING("is not allocated"),
    SWALLOWS_SHORTAGE("is not what it was"),
    LEAKS_AT_RESET("leaked"),
    FREES_TWICE("is not allocated"),
    FREES_ONLY_AT_RESET("log memory grew"),
    KEEPS_THE_VIEW("after the call"),
    NEGATIVE_LOGS("does not fit");

    final String complaint;

    Flaw(String complaint) {
      this.complaint = complaint;
    }
  }

  @ParameterizedTest
  @EnumSource(Flaw.class)
  void findsEachFlaw(Flaw flaw) {
    CheckpointingContract contract =
        new CheckpointingContract() {
          @Override
          protected Checkpointing plugin() {
            return (partition, space) -> new Undo(partition.size(), space, flaw);
          }
        };
    Verdict.assertComplaint(
        flaw.complaint,
        contract::anyLogRestoresTheExactState,
        contract::logsSurviveShortagesAndOverflows,
        contract::releasedLogsDoNotPileUp,
        contract::opensForAWorkerWithoutLps);
  }

  /** Saves each range into a block of its own before it is written. */
  private static final class Undo implements Checkpointer, WriteObserver {
    private record Saved(long offset, long bytes, long block) {}

    private final List<TreeMap<Long, Saved>> journals = new ArrayList<>();
    private final long[] extents;
    private final LogSpace space;
    private final Flaw flaw;
    private Stock lastSeen;
    private long clock;

    Undo(int lps, LogSpace space, Flaw flaw) {
      this.space = space;
      this.flaw = flaw;
      this.extents = new long[lps];
      Stream.generate(TreeMap<Long, Saved>::new).limit(lps).forEach(journals::add);
    }

    @Override
    public void beforeWrite(Stock stock, long offset, long bytes) {
      TreeMap<Long, Saved> journal = journals.get(stock.index());
      long start = offset & -8;
      long length = ((flaw == Flaw.MISSES_UNALIGNED_END ? start : offset) + bytes + 7 & -8) - start;
      if (flaw == Flaw.MISSES_GROWTH && offset >= extents[stock.index()]) {
        return;
      }
      if (flaw == Flaw.COUNTS_BEFORE_SAVING) {
        journal.put(clock, new Saved(start, length, 0));
      }
      try {
        long block = space.allocate(length);
        stock.save(start, length, block, 0);
        journal.put(clock++, new Saved(start, length, block));
      } catch (RuntimeException shortage) {
        if (flaw != Flaw.SWALLOWS_SHORTAGE) {
          throw shortage;
        }
      }
    }

    @Override
    public long take(Stock stock) {
      lastSeen = stock;
      if (extents[stock.index()] == 0) {
        extents[stock.index()] = stock.extent();
      }
      stock.observeWrites(flaw != Flaw.STOPS_OBSERVING);
      return flaw == Flaw.NEGATIVE_LOGS ? -1 : clock;
    }

    @Override
    public void restore(Stock stock, long log) {
      Map<Long, Saved> undone = journals.get(stock.index()).tailMap(log, true).descendingMap();
      undone.values().forEach(saved -> stock.load(saved.offset(), saved.bytes(), saved.block(), 0));
      free(undone);
    }

    @Override
    public void discard(int index, long log) {
      if (flaw == Flaw.KEEPS_THE_VIEW) {
        extents[index] = lastSeen.extent();
      }
    }

    @Override
    public void release(int index, long log) {
      if (flaw == Flaw.FREES_TWICE) {
        journals.get(index).headMap(log).values().forEach(saved -> space.free(saved.block()));
      } else if (flaw != Flaw.FREES_ONLY_AT_RESET) {
        free(journals.get(index).headMap(log));
      }
    }

    @Override
    public void reset(int index) {
      extents[index] = 0;
      if (flaw == Flaw.LEAKS_AT_RESET) {
        journals.get(index).clear();
      }
      free(journals.get(index));
    }

    private void free(Map<Long, Saved> entries) {
      entries.values().forEach(saved -> space.free(saved.block()));
      entries.clear();
    }
  }
}
