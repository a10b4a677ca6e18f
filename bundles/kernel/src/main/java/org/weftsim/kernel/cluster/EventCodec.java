package org.weftsim.kernel.cluster;

import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Overdraft;
import org.weftsim.memory.Ram;
import org.weftsim.memory.StockTransfer;

/**
 * An event in a frame: its key, target, type, flags and payload. References need no translating.
 */
final class EventCodec {
  private EventCodec() {}

  static void write(long slot, Frame out) {
    out.putDouble(Slot.time(slot))
        .putLong(Slot.order(Slot.depth(slot), Slot.sender(slot)))
        .putLong(Slot.count(slot))
        .putInt(Slot.target(slot))
        .putChar(Slot.type(slot))
        .putChar(Slot.flags(slot) & (Slot.TIMER | Slot.VISIT));
    if (Slot.has(slot, Slot.LARGE)) {
      out.putMemory(Slot.payload(slot), Slot.payloadBytes(slot));
    } else {
      out.putInt(Long.BYTES).putLong(Ram.getLong(Slot.payload(slot)));
    }
  }

  /**
   * Makes a slot of an encoded event. An event cannot be turned away, so a rank that has no room
   * for it overdraws, and asks for a cut.
   *
   * @param gateway the worker that a visit is to be answered through
   */
  static long read(Frame in, StockTransfer stocks, int gateway, RunSignals signals) {
    double time = in.getDouble();
    long order = in.getLong();
    long count = in.getLong();
    int target = in.getInt();
    int sentType = in.getChar();
    int flags = in.getChar();
    int bytes = in.getInt();
    int type = (flags & Slot.VISIT) == 0 ? sentType : gateway;
    long slot;
    try {
      slot = Slot.allocate(stocks.pool(), type, flags, bytes);
    } catch (OutOfRoom e) {
      signals.reportShortage();
      try (Overdraft _ = Overdraft.open()) {
        slot = Slot.allocate(stocks.pool(), type, flags, bytes);
      }
    }
    Slot.address(slot, time, order, count, target);
    if (bytes == Long.BYTES) {
      Ram.putLong(Slot.payload(slot), in.getLong());
    } else {
      in.copy(in.skip(bytes), Slot.payload(slot), bytes);
    }
    return slot;
  }
}
