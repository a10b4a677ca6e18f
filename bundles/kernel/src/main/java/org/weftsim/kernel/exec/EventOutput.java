package org.weftsim.kernel.exec;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What one event wrote to {@code System.out} and {@code System.err} and added to tables, in order.
 */
public final class EventOutput {
  private record Piece(boolean err, ByteArrayOutputStream bytes) {}

  /** About the objects around an event's bytes, and those around each piece of them. */
  private static final int OVERHEAD = 128;

  /** About what an array takes besides its bytes, with its place in a list. */
  private static final int ROW_OVERHEAD = 32;

  private final List<Piece> pieces = new ArrayList<>();
  private final List<byte[]> tableRows = new ArrayList<>(0);
  private byte @Nullable [] row;
  private long size;

  /** Creates an empty one. */
  public EventOutput() {}

  public void append(boolean err, byte[] bytes, int offset, int length) {
    if (pieces.isEmpty() || pieces.getLast().err() != err) {
      pieces.add(new Piece(err, new ByteArrayOutputStream()));
    }
    pieces.getLast().bytes().write(bytes, offset, length);
    size += length;
  }

  public void addTableRow(byte[] bytes) {
    tableRows.add(bytes);
    size += bytes.length + ROW_OVERHEAD;
  }

  public List<byte[]> tableRows() {
    return tableRows;
  }

  /** Sets the event's row in the trace. */
  public void trace(byte[] bytes) {
    row = bytes;
  }

  /** Returns about what all of this takes on the Java heap. */
  public long footprint() {
    return size + (row == null ? 0 : row.length) + OVERHEAD * (1L + pieces.size());
  }

  public byte @Nullable [] row() {
    return row;
  }

  /** Gives the pieces in order, each with whether it is for {@code System.err}. */
  public void forEachPiece(BiConsumer<Boolean, byte[]> action) {
    pieces.forEach(piece -> action.accept(piece.err(), piece.bytes().toByteArray()));
  }

  public void writeTo(OrderedOutput output) {
    if (row != null) {
      output.writeRow(row);
    }
    tableRows.forEach(output::writeTableRow);
    for (Piece piece : pieces) {
      output.write(piece.err(), piece.bytes().toByteArray(), 0, piece.bytes().size());
    }
  }
}
