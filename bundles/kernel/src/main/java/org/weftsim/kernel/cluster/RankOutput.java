package org.weftsim.kernel.cluster;

import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.weftsim.kernel.exec.EventOutput;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.memory.Pool;
import org.weftsim.run.Settings;
import org.weftsim.run.TableFeed;
import org.weftsim.run.Trace;
import org.weftsim.spi.Key;

/**
 * Brings every rank's output to rank 0, in the order of its events.
 *
 * <p>What is printed at a cut is a cut record, so it arrives before any later event runs. Output
 * from speculation waits at rank 0 for two more epochs: the first sends all that its GVT has
 * committed, and the second ends only once that has arrived.
 */
final class RankOutput {
  // What a piece is for. An event's output ends with none.
  private static final int NONE = 0;
  private static final int OUT = 1;
  private static final int ERR = 2;
  private static final int ROW = 3;
  private static final int TABLE_ROW = 4;

  private final Wire wire;
  private final OrderedOutput output;
  private final Queue<OrderedOutput.Entry> waiting =
      new PriorityQueue<>(Comparator.comparing(OrderedOutput.Entry::key));
  private Key latest = Key.FIRST;
  private Key earlier = Key.FIRST;

  /** Static initializers run on every rank, and only rank 0's may be heard. */
  private boolean muted = true;

  RankOutput(Wire wire, Settings settings, RunSignals signals) {
    this.wire = wire;
    this.output =
        wire.rank() == 0
            ? new OrderedOutput(settings.out(), settings.err(), signals)
            : new OrderedOutput(new Relay(OUT), new Relay(ERR), signals);
    settings
        .attachment(Trace.class)
        .ifPresent(
            trace -> output.traceTo(wire.rank() == 0 ? trace : trace.relayedTo(new Relay(ROW))));
    Relay rows = new Relay(TABLE_ROW);
    settings
        .attachment(TableFeed.class)
        .ifPresent(
            feed ->
                output.tablesTo(
                    wire.rank() == 0 ? feed::accept : row -> rows.write(row, 0, row.length),
                    feed.keepsRows()));
    output.divert(this::committed);
    wire.on(RecordKind.EVENT_OUTPUT, this::takeEventOutput);
    wire.on(RecordKind.TEXT, this::takeText);
  }

  OrderedOutput ordered() {
    return output;
  }

  void unmute() {
    output.flush();
    muted = false;
  }

  /** At a cut: sends what a window has printed, as cut records. */
  void send(List<OrderedOutput.Entry> printed) {
    for (OrderedOutput.Entry entry : printed) {
      committed(entry);
      wire.holdBack();
    }
    if (wire.rank() != 0) {
      wire.written().set(0);
    }
  }

  /** Hears of a GVT. */
  void advance(Key gvt) {
    writeBelow(earlier);
    earlier = latest;
    latest = gvt;
  }

  /** Writes all that waits, once every rank has made the cut. */
  void drain() {
    writeBelow(Key.LAST);
    earlier = Key.FIRST;
    latest = Key.FIRST;
  }

  private void writeBelow(Key key) {
    if (!waiting.isEmpty()) {
      while (!waiting.isEmpty() && waiting.element().key().compareTo(key) < 0) {
        waiting.remove().eventOutput().writeTo(output);
      }
      output.flush();
    }
  }

  private void committed(OrderedOutput.Entry entry) {
    wire.lock.lock();
    try {
      if (wire.rank() == 0) {
        waiting.add(entry);
        return;
      }
      Frame out = wire.record(0, RecordKind.EVENT_OUTPUT).putKey(entry.key());
      entry
          .eventOutput()
          .forEachPiece(
              (err, bytes) -> out.putByte(err ? ERR : OUT).putBytes(bytes, 0, bytes.length));
      byte[] row = entry.eventOutput().row();
      if (row != null) {
        out.putByte(ROW).putBytes(row, 0, row.length);
      }
      for (byte[] added : entry.eventOutput().tableRows()) {
        out.putByte(TABLE_ROW).putBytes(added, 0, added.length);
      }
      out.putByte(NONE);
    } finally {
      wire.lock.unlock();
    }
  }

  private void takeEventOutput(int from, Frame in) {
    OrderedOutput.Entry entry = new OrderedOutput.Entry(in.getKey(), new EventOutput());
    for (int stream = in.getByte(); stream != NONE; stream = in.getByte()) {
      byte[] bytes = in.getBytes();
      if (stream == ROW) {
        entry.eventOutput().trace(bytes);
      } else if (stream == TABLE_ROW) {
        entry.eventOutput().addTableRow(bytes);
      } else {
        entry.eventOutput().append(stream == ERR, bytes, 0, bytes.length);
      }
    }
    waiting.add(entry);
  }

  private void takeText(int from, Frame in) {
    int stream = in.getByte();
    byte[] bytes = in.getBytes();
    if (stream == ROW) {
      output.writeRow(bytes);
    } else if (stream == TABLE_ROW) {
      output.writeTableRow(bytes);
    } else {
      output.write(stream == ERR, bytes, 0, bytes.length);
      output.flush();
    }
  }

  private final class Relay extends OutputStream {
    private final int stream;

    Relay(int stream) {
      this.stream = stream;
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      if (!muted) {
        Pool.probeStack();
        wire.cutRecord(0, RecordKind.TEXT).putByte(stream).putBytes(bytes, offset, length);
        wire.flush();
      }
    }
  }
}
