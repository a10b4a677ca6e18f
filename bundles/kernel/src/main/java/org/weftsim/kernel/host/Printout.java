package org.weftsim.kernel.host;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one event wrote to {@code System.out} and {@code System.err}, in order. */
public final class Printout {
  private record Piece(boolean err, ByteArrayOutputStream bytes) {}

  private final List<Piece> pieces = new ArrayList<>();
  private byte @Nullable [] row;
  private long size;

  Printout() {}

  void append(boolean err, byte[] bytes, int offset, int length) {
    if (pieces.isEmpty() || pieces.getLast().err() != err) {
      pieces.add(new Piece(err, new ByteArrayOutputStream()));
    }
    pieces.getLast().bytes().write(bytes, offset, length);
    size += length;
  }

  /** Sets the event's row in the trace. */
  void trace(byte[] bytes) {
    row = bytes;
  }

  /** Returns the number of bytes. */
  public long size() {
    return size;
  }

  void writeTo(Transcript transcript) {
    if (row != null) {
      transcript.writeRow(row);
    }
    for (Piece piece : pieces) {
      transcript.write(piece.err(), piece.bytes().toByteArray(), 0, piece.bytes().size());
    }
  }
}
