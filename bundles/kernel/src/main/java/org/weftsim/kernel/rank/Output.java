package org.weftsim.kernel.rank;

import java.io.OutputStream;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.weftsim.engine.Settings;
import org.weftsim.engine.Trace;
import org.weftsim.kernel.host.Printout;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.host.Transcript;
import org.weftsim.memory.Pool;
import org.weftsim.spi.Key;

/**
 * Brings every rank's output to rank 0, in the order of its events.
 *
 * <p>What is printed at a cut is a deed, so it arrives before any later event runs. A printout from
 * speculation waits at rank 0 for two more epochs: the first sends all that its GVT has committed,
 * and the second ends only once that has arrived.
 */
final class Output {
  // What a piece is for. A printout ends with none.
  private static final int NONE = 0;
  private static final int OUT = 1;
  private static final int ERR = 2;
  private static final int ROW = 3;

  private final Wire wire;
  private final Transcript transcript;
  private final Queue<Transcript.Entry> waiting =
      new PriorityQueue<>(Comparator.comparing(Transcript.Entry::key));
  private Key latest = Key.FIRST;
  private Key earlier = Key.FIRST;

  /** Static initializers run on every rank, and only rank 0's may be heard. */
  private boolean muted = true;

  Output(Wire wire, Settings settings, Signals signals) {
    this.wire = wire;
    this.transcript =
        wire.rank() == 0
            ? new Transcript(settings.out(), settings.err(), signals)
            : new Transcript(new Relay(OUT), new Relay(ERR), signals);
    settings
        .attachment(Trace.class)
        .ifPresent(
            trace ->
                transcript.traceTo(wire.rank() == 0 ? trace : trace.relayedTo(new Relay(ROW))));
    transcript.divert(this::committed);
    wire.on(Kind.PRINTOUT, this::takePrintout);
    wire.on(Kind.TEXT, this::takeText);
  }

  Transcript transcript() {
    return transcript;
  }

  void unmute() {
    transcript.flush();
    muted = false;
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
        waiting.remove().printout().writeTo(transcript);
      }
      transcript.flush();
    }
  }

  private void committed(Transcript.Entry entry) {
    wire.lock.lock();
    try {
      if (wire.rank() == 0) {
        waiting.add(entry);
        return;
      }
      Frame out = wire.record(0, Kind.PRINTOUT).putKey(entry.key());
      entry
          .printout()
          .forEachPiece(
              (err, bytes) -> out.putByte(err ? ERR : OUT).putBytes(bytes, 0, bytes.length));
      byte[] row = entry.printout().row();
      if (row != null) {
        out.putByte(ROW).putBytes(row, 0, row.length);
      }
      out.putByte(NONE);
    } finally {
      wire.lock.unlock();
    }
  }

  private void takePrintout(int from, Frame in) {
    Transcript.Entry entry = new Transcript.Entry(in.getKey(), new Printout());
    for (int stream = in.getByte(); stream != NONE; stream = in.getByte()) {
      byte[] bytes = in.getBytes();
      if (stream == ROW) {
        entry.printout().trace(bytes);
      } else {
        entry.printout().append(stream == ERR, bytes, 0, bytes.length);
      }
    }
    waiting.add(entry);
  }

  private void takeText(int from, Frame in) {
    int stream = in.getByte();
    byte[] bytes = in.getBytes();
    if (stream == ROW) {
      transcript.writeRow(bytes);
    } else {
      transcript.write(stream == ERR, bytes, 0, bytes.length);
      transcript.flush();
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
        wire.deed(0, Kind.TEXT).putByte(stream).putBytes(bytes, offset, length);
        wire.flush();
      }
    }
  }
}
