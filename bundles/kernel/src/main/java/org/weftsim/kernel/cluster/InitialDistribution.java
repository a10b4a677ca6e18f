package org.weftsim.kernel.cluster;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.weftsim.kernel.exec.OutsideHost;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.memory.Heap;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.StockTransfer;
import org.weftsim.memory.WovenProgram;
import org.weftsim.model.Model;
import org.weftsim.run.RunFailure;

/**
 * Distributes what rank 0 has built: the directory and the globals to everybody, and each stock to
 * its rank. Ranks that resume a save load blocks of LPs by themselves, and only those move that the
 * model wants elsewhere.
 *
 * <pre>
 * DIRECTORY  the number of LPs, the first of this piece, how many; then each one's rank and type
 * </pre>
 */
final class InitialDistribution {
  private static final int LPS_PER_PIECE = 1 << 12;

  private final Wire wire;
  private final StockTransfer stocks;
  private final StockShipping shipping;
  private final WovenProgram program;
  private final Heap heap;
  private char[] ranks = {};

  InitialDistribution(Wire wire, StockTransfer stocks, RunContext context) {
    this.wire = wire;
    this.stocks = stocks;
    this.program = context.program();
    this.heap = context.heap();
    wire.on(RecordKind.DIRECTORY, this::takeDirectory);
    this.shipping = new StockShipping(wire, stocks);
  }

  RankDirectory directory() {
    return new RankDirectory(ranks, wire.rank());
  }

  /** Asks the model where its LPs go, and sends them there. */
  void deal(OutsideHost host) {
    ranks = host.call("rankOf()", this::place);
    for (int rank = 1; rank < wire.ranks(); rank++) {
      sendDirectory(rank);
      shipping.copy(Refs.GLOBALS, rank);
    }
    for (int lp = 0; lp < ranks.length; lp++) {
      if (ranks[lp] != 0) {
        shipping.move(lp, ranks[lp]);
      }
    }
    heap.trim();
  }

  /**
   * Returns the rank that an LP has unless the model chooses. Any id beyond the last has the last.
   */
  static int blockOf(int lp, int lps, int ranks) {
    return lp >= lps ? ranks - 1 : (int) ((long) lp * ranks / lps);
  }

  /** Collective: gives all ranks the globals of rank 0, once each has loaded its block of LPs. */
  void copyGlobals(WordExchange words) {
    ranks = new char[heap.lps()];
    for (int lp = 0; lp < ranks.length; lp++) {
      ranks[lp] = (char) blockOf(lp, ranks.length, wire.ranks());
    }
    words.meet();
    for (int rank = 1; wire.rank() == 0 && rank < wire.ranks(); rank++) {
      shipping.copy(Refs.GLOBALS, rank);
    }
    words.meet();
  }

  /**
   * Collective: moves the LPs that the model wants on other ranks, and returns each LP's rank.
   *
   * @param afterAsking gives back the leases through which rank 0 has asked the model
   */
  char[] rearrange(OutsideHost host, WordExchange words, Runnable afterAsking) {
    char[] wanted = wire.rank() == 0 ? host.call("rankOf()", this::place) : ranks;
    afterAsking.run();
    long[][] told = new long[wire.ranks()][];
    Arrays.fill(
        told,
        IntStream.range(0, ranks.length)
            .filter(lp -> wanted[lp] != ranks[lp])
            .mapToLong(lp -> ((long) lp << Character.SIZE) | wanted[lp])
            .toArray());
    long[] moves = words.exchange(told)[0];
    ranks = ranks.clone();
    for (long move : moves) {
      int lp = (int) (move >>> Character.SIZE);
      if (ranks[lp] == wire.rank()) {
        shipping.move(lp, (char) move);
      }
      ranks[lp] = (char) move;
    }
    words.meet();
    heap.trim();
    return ranks;
  }

  private char[] place() {
    Model model = program.model();
    char[] places = new char[heap.lps()];
    for (int lp = 0; lp < places.length; lp++) {
      int rank = model.rankOf(lp, wire.ranks());
      if (rank >= wire.ranks()) {
        throw new IllegalArgumentException(
            "LP %d cannot go to rank %d: the ranks are numbered from 0 to %d"
                .formatted(lp, rank, wire.ranks() - 1));
      }
      places[lp] = (char) (rank >= 0 ? rank : blockOf(lp, places.length, wire.ranks()));
    }
    return places;
  }

  private void sendDirectory(int rank) {
    for (int first = 0; first < ranks.length; first += LPS_PER_PIECE) {
      int count = Math.min(LPS_PER_PIECE, ranks.length - first);
      Frame out =
          wire.cutRecord(rank, RecordKind.DIRECTORY)
              .putInt(ranks.length)
              .putInt(first)
              .putInt(count);
      for (int lp = first; lp < first + count; lp++) {
        out.putChar(ranks[lp]).putChar(Rows.rootType(stocks.row(lp)));
      }
      wire.holdBack();
    }
  }

  private void takeDirectory(int from, Frame in) {
    int lps = in.getInt();
    int first = in.getInt();
    if (first == 0) {
      ranks = new char[lps];
    }
    for (int lp = first, end = first + in.getInt(); lp < end; lp++) {
      ranks[lp] = (char) in.getChar();
      int type = in.getChar();
      // A static initializer may have created the first LPs here too.
      if (lp == heap.lps()) {
        heap.addLp(type, program.rootBytes(type));
      }
      if (Rows.rootType(stocks.row(lp)) != type || heap.lps() > lps) {
        throw new RunFailure(
            RunFailure.Kind.USAGE,
            "the model's static initializers create other LPs than on rank 0");
      }
      if (ranks[lp] != wire.rank()) {
        stocks.evict(lp);
      }
    }
  }
}
