package org.weftsim.globals;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Ram;

/**
 * Merges what the workers' {@link CounterJournal journals} commit, and adds it to the globals'
 * stock in key order. No speculative event reads a counter, so it may change there at any time.
 */
final class Counters {
  private static final long[] NONE = {};

  private final List<Queue<long[]>> waiting;

  /** Whoever sets this owns the fields below; anyone else leaves its batch for later. */
  private final AtomicBoolean merging = new AtomicBoolean();

  private final long[][] batches;
  private final int[] places;

  /** The merged entries that wait for other ranks' ones, or null if there are no other ranks. */
  private @Nullable LongStack held;

  private Consumer<Globals.Update> updates =
      _ -> {
        throw new IllegalStateException("only held sums have updates among them");
      };
  private int mostHeld;
  private Runnable whenFull = () -> {};

  Counters(int workers) {
    this.waiting =
        Stream.<Queue<long[]>>generate(ConcurrentLinkedQueue::new).limit(workers).toList();
    this.batches = new long[workers][];
    this.places = new int[workers];
    Arrays.fill(batches, NONE);
  }

  /** Keeps the merged entries from now on, and calls an action while there are too many. */
  void hold(int most, Runnable full) {
    held = new LongStack();
    mostHeld = most * CounterJournal.WORDS;
    whenFull = full;
  }

  boolean isHolding() {
    return held != null;
  }

  /** Returns and forgets the entries that have been kept, at a cut. */
  long[] takeHeld() {
    LongStack words = Objects.requireNonNull(held);
    long[] all = new long[words.size()];
    Arrays.setAll(all, words::get);
    words.clear();
    return all;
  }

  /** Adds what each rank has kept to a stock, in key order. Returns the number of entries. */
  static long addAll(List<long[]> byRank, long stock, Consumer<Globals.Update> updates) {
    Counters all = new Counters(byRank.size());
    all.updates = updates;
    long words = 0;
    for (int rank = 0; rank < byRank.size(); rank++) {
      if (byRank.get(rank).length > 0) {
        all.waiting.get(rank).add(byRank.get(rank));
        words += byRank.get(rank).length;
      }
    }
    all.drain(stock);
    return words / CounterJournal.WORDS;
  }

  /** Takes a worker's next entries. The last has a key that none of its later ones lies below. */
  void commit(int worker, long[] batch, long stock) {
    waiting.get(worker).add(batch);
    if (merging.compareAndSet(false, true)) {
      merge(stock, false);
      if (held != null && held.size() > mostHeld) {
        whenFull.run();
      }
      merging.set(false);
    }
  }

  /** Adds all that is left, at a cut. */
  void drain(long stock) {
    merge(stock, true);
  }

  private void merge(long stock, boolean complete) {
    for (int worker = earliest(complete); worker >= 0; worker = earliest(complete)) {
      long[] batch = batches[worker];
      int place = places[worker];
      char kind = CounterJournal.kind(batch, place);
      if (kind != CounterJournal.NOTHING && held != null) {
        for (int word = 0; word < CounterJournal.WORDS; word++) {
          held.push(batch[place + word]);
        }
      } else if (kind >= CounterJournal.FIRST_UPDATE) {
        updates.accept(
            new Globals.Update(
                CounterJournal.offset(batch, place),
                kind - CounterJournal.FIRST_UPDATE,
                Double.longBitsToDouble(CounterJournal.addend(batch, place)),
                CounterJournal.time(batch, place)));
      } else if (kind != CounterJournal.NOTHING && kind <= CounterJournal.LAST_STORE) {
        Ram.putBits(
            stock + CounterJournal.offset(batch, place), kind, CounterJournal.addend(batch, place));
      } else if (kind != CounterJournal.NOTHING) {
        long address = stock + CounterJournal.offset(batch, place);
        int bytes = Bits.bytesOf(kind);
        long sum = Bits.add(kind, Ram.getBits(address, bytes), CounterJournal.addend(batch, place));
        Ram.putBits(address, bytes, sum);
      }
      places[worker] = place + CounterJournal.WORDS;
    }
  }

  /** Returns the worker whose entry is next, or -1 if there is none or that is not yet known. */
  private int earliest(boolean complete) {
    int best = -1;
    for (int worker = 0; worker < batches.length; worker++) {
      if (places[worker] == batches[worker].length && !advance(worker)) {
        if (!complete) {
          return -1;
        }
      } else if (best < 0
          || CounterJournal.compare(batches[worker], places[worker], batches[best], places[best])
              < 0) {
        best = worker;
      }
    }
    return best;
  }

  private boolean advance(int worker) {
    long[] batch = waiting.get(worker).poll();
    batches[worker] = batch == null ? NONE : batch;
    places[worker] = 0;
    return batch != null;
  }
}
