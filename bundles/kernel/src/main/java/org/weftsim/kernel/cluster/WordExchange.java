package org.weftsim.kernel.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import org.weftsim.save.Readers;

/** Lets every rank give words to every other, at a cut. */
final class WordExchange {
  private static final int WORDS_PER_PIECE = 1 << 15;

  private final Wire wire;
  private final ReductionTree tree;
  private final DeliveryBarrier deliveries;

  /** By sender, for even and odd turns: a rank may begin the next before this one is done. */
  private final List<List<List<long[]>>> pieces = List.of(new ArrayList<>(), new ArrayList<>());

  private int turn;

  WordExchange(Wire wire, ReductionTree tree, DeliveryBarrier deliveries) {
    this.wire = wire;
    this.tree = tree;
    this.deliveries = deliveries;
    for (int rank = 0; rank < wire.ranks(); rank++) {
      pieces.forEach(bySender -> bySender.add(new ArrayList<>()));
    }
    wire.on(RecordKind.WORDS, (from, in) -> pieces.get(in.getByte()).get(from).add(in.getWords()));
  }

  /** Collective: gives each rank its words, and returns those that each has for this one. */
  long[][] exchange(long[][] words) {
    turn ^= 1;
    for (int rank = 0; rank < words.length; rank++) {
      for (int at = 0; rank != wire.rank() && at < words[rank].length; at += WORDS_PER_PIECE) {
        int end = Math.min(words[rank].length, at + WORDS_PER_PIECE);
        wire.cutRecord(rank, RecordKind.WORDS)
            .putByte(turn)
            .putWords(Arrays.copyOfRange(words[rank], at, end));
        wire.holdBack();
      }
    }
    meet();
    long[][] heard = new long[words.length][];
    for (int rank = 0; rank < heard.length; rank++) {
      List<long[]> came = pieces.get(turn).get(rank);
      heard[rank] =
          rank == wire.rank() ? words[rank] : came.stream().flatMapToLong(LongStream::of).toArray();
      came.clear();
    }
    return heard;
  }

  /** Collective: returns once all that any rank has sent at this cut has arrived. */
  void meet() {
    deliveries.collect(DeliveryBarrier.NOBODY);
    tree.meet();
  }

  /** Returns the ranks as the readers or writers of a save, given the rank of each LP. */
  Readers asReaders(IntUnaryOperator rankOf) {
    return new Readers() {
      @Override
      public int self() {
        return wire.rank();
      }

      @Override
      public int count() {
        return wire.ranks();
      }

      @Override
      public int of(int owner) {
        return owner < 0 ? 0 : rankOf.applyAsInt(owner);
      }

      @Override
      public long[][] exchange(long[][] words) {
        return WordExchange.this.exchange(words);
      }

      @Override
      public boolean any(boolean own) {
        return tree.max(own ? 1 : 0) != 0;
      }
    };
  }
}
