package org.weftsim.kernel.lp;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.weftsim.jit.DontInline;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Stock;

/**
 * Hashes state, to verify restores and replays. The JVM has its own code for a CRC, which is fast
 * before the JIT has compiled anything.
 */
public final class StockHash {
  private final Stock view;
  private final Stock.Ranges absorbRange = this::absorbRange;
  private final CRC32 crc = new CRC32();
  private final byte[] piece = new byte[4096];
  private final ByteBuffer words = ByteBuffer.wrap(piece).order(ByteOrder.nativeOrder());

  /** Creates one for a worker's view. */
  public StockHash(Stock view) {
    this.view = view;
  }

  /** Returns the hash of the bound stock. Of its bytes, only the extent has to make sense. */
  public long ofStock() {
    crc.reset();
    view.forEachRangeInUse(absorbRange);
    return crc.getValue();
  }

  /** Returns the hash of the bound stock and of the bytes between two addresses. */
  public long ofStockAnd(long from, long to) {
    ofStock();
    absorb(from, to);
    return crc.getValue();
  }

  @DontInline
  private void absorbRange(long offset, long bytes) {
    // After a wrong restore, the allocator's records may name any range.
    absorb(view.base() + offset, view.base() + Math.min(view.extent(), offset + bytes));
  }

  private void absorb(long from, long to) {
    for (long address = from; address < to; address += piece.length) {
      int bytes = (int) Math.min(piece.length, to - address);
      Ram.copyToArray(address, piece, 0, bytes);
      maskHandles(bytes);
      crc.update(piece, 0, bytes);
    }
  }

  /** A replay makes equal values under new handles, so only their types can be compared. */
  private void maskHandles(int bytes) {
    for (int at = 0; at + Long.BYTES <= bytes; at += Long.BYTES) {
      long word = words.getLong(at);
      if (Refs.isHandle(word)) {
        words.putLong(at, Refs.type(word));
      }
    }
  }
}
