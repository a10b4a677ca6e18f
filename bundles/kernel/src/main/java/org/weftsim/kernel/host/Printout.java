package org.weftsim.kernel.host;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** What one event wrote to {@code System.out} and {@code System.err}, in order. */
public final class Printout {
  private record Piece(boolean err, ByteArrayOutputStream bytes) {}

  private final List<Piece> pieces = new ArrayList<>();
  private long size;

  Printout() {}

  void append(boolean err, byte[] bytes, int offset, int length) {
    if (pieces.isEmpty() || pieces.getLast().err() != err) {
      pieces.add(new Piece(err, new ByteArrayOutputStream()));
    }
    pieces.getLast().bytes().write(bytes, offset, length);
    size += length;
  }

  /** Returns the number of bytes. */
  public long size() {
    return size;
  }

  void writeTo(Transcript transcript) {
    for (Piece piece : pieces) {
      transcript.write(piece.err(), piece.bytes().toByteArray(), 0, piece.bytes().size());
    }
  }
}
