package org.weftsim.kernel.rank;

import org.weftsim.engine.RunFailure;
import org.weftsim.kernel.host.OutsideHost;
import org.weftsim.kernel.host.Stage;
import org.weftsim.memory.Heap;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Tenancy;
import org.weftsim.memory.WovenProgram;
import org.weftsim.model.Model;

/**
 * Deals out what rank 0 has built: the roster and the globals to everybody, and each stock to its
 * rank.
 *
 * <pre>
 * ROSTER  the number of LPs, the first of this piece, how many; then each one's rank and type
 * STOCK   owner, extent, offset, bytes
 * </pre>
 */
final class Shipment {
  private static final int LPS_PER_PIECE = 1 << 12;
  private static final int BYTES_PER_PIECE = 1 << 20;

  private final Wire wire;
  private final Tenancy tenancy;
  private final WovenProgram program;
  private final Heap heap;
  private char[] ranks = {};

  Shipment(Wire wire, Tenancy tenancy, Stage stage) {
    this.wire = wire;
    this.tenancy = tenancy;
    this.program = stage.program();
    this.heap = stage.heap();
    wire.on(Kind.ROSTER, this::takeRoster);
    wire.on(Kind.STOCK, this::takeStock);
  }

  Roster roster() {
    return new Roster(ranks, wire.rank());
  }

  /** Asks the model where its LPs go, and sends them there. */
  void deal(OutsideHost host) {
    ranks = host.call("rankOf()", this::place);
    for (int rank = 1; rank < wire.ranks(); rank++) {
      sendRoster(rank);
      sendStock(rank, Refs.GLOBALS);
    }
    for (int lp = 0; lp < ranks.length; lp++) {
      if (ranks[lp] != 0) {
        sendStock(ranks[lp], lp);
        tenancy.evict(lp);
      }
    }
    heap.trim();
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
      places[lp] = (char) (rank >= 0 ? rank : (long) lp * wire.ranks() / places.length);
    }
    return places;
  }

  private void sendRoster(int rank) {
    for (int first = 0; first < ranks.length; first += LPS_PER_PIECE) {
      int count = Math.min(LPS_PER_PIECE, ranks.length - first);
      Frame out = wire.deed(rank, Kind.ROSTER).putInt(ranks.length).putInt(first).putInt(count);
      for (int lp = first; lp < first + count; lp++) {
        out.putChar(ranks[lp]).putChar(Rows.rootType(tenancy.row(lp)));
      }
      wire.holdBack();
    }
  }

  private void sendStock(int rank, int owner) {
    long extent = tenancy.extent(owner);
    for (long offset = 0; offset < extent; offset += BYTES_PER_PIECE) {
      wire.deed(rank, Kind.STOCK)
          .putInt(owner)
          .putLong(extent)
          .putLong(offset)
          .putMemory(tenancy.base(owner) + offset, Math.min(BYTES_PER_PIECE, extent - offset));
      wire.holdBack();
    }
  }

  private void takeRoster(int from, Frame in) {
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
      if (Rows.rootType(tenancy.row(lp)) != type || heap.lps() > lps) {
        throw new RunFailure(
            RunFailure.Kind.USAGE,
            "the model's static initializers create other LPs than on rank 0");
      }
      if (ranks[lp] != wire.rank()) {
        tenancy.evict(lp);
      }
    }
  }

  private void takeStock(int from, Frame in) {
    int owner = in.getInt();
    long extent = in.getLong();
    long offset = in.getLong();
    if (offset == 0) {
      tenancy.makeRoom(owner, extent);
    }
    in.getMemory(tenancy.base(owner) + offset);
  }
}
