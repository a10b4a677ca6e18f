package org.weftsim.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.RunFailure;
import org.weftsim.run.TableSink;

/**
 * The tables of one run, kept until all runs are joined. The file has its name only once it is
 * whole.
 *
 * <p>It is gzip of entries that begin with a number: {@link #TABLE} before a table's name and
 * columns, {@link #END}, or else the index of a table before the length and bytes of a line.
 */
final class RowFile implements TableSink, AutoCloseable {
  private static final int TABLE = -1;
  private static final int END = -2;
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path file;
  private final Path draft;
  private final DataOutputStream out;
  private final Map<Shape, Integer> indices = new HashMap<>();
  private @Nullable IOException failure;

  /** Begins a file anew. */
  RowFile(Path file) throws IOException {
    this.file = file;
    this.draft = file.resolveSibling(file.getFileName() + ".part");
    Files.createDirectories(file.resolveSibling(""));
    this.out =
        new DataOutputStream(
            new BufferedOutputStream(new QuickGzip(Files.newOutputStream(draft)), BUFFER_BYTES));
  }

  /**
   * Gives a file's tables and rows to a sink. A damaged file is removed, so its run is made again.
   */
  static void replay(Path file, TableSink sink) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        DataInputStream in =
            new DataInputStream(new BufferedInputStream(new GZIPInputStream(raw, BUFFER_BYTES)))) {
      List<Shape> tables = new ArrayList<>();
      for (int entry = in.readInt(); entry != END; entry = in.readInt()) {
        if (entry == TABLE) {
          List<String> names = List.of(new String(readBytes(in), UTF_8).split("\t", -1));
          tables.add(new Shape(names.getFirst(), names.subList(1, names.size())));
          sink.declare(tables.getLast());
        } else if (entry >= 0 && entry < tables.size()) {
          sink.add(tables.get(entry), readBytes(in), 0);
        } else {
          throw new ZipException("a row has no table");
        }
      }
      // The checksum follows the last entry.
      in.transferTo(OutputStream.nullOutputStream());
    } catch (ZipException | EOFException e) {
      Files.delete(file);
      throw new RunFailure(
          RunFailure.Kind.RESOURCE,
          file + " was damaged, so the tables are not whole; give the command again",
          e);
    }
  }

  @Override
  public void declare(Shape table) {
    if (indices.putIfAbsent(table, indices.size()) == null) {
      write(TABLE, (table.name() + "\t" + String.join("\t", table.columns())).getBytes(UTF_8), 0);
    }
  }

  @Override
  public void add(Shape table, byte[] bytes, int from) {
    declare(table);
    write(Objects.requireNonNull(indices.get(table)), bytes, from);
  }

  /** Ends the file of a run that has succeeded, or throws why it could not be written. */
  void keep() throws IOException {
    if (failure != null) {
      throw failure;
    }
    out.writeInt(END);
    out.close();
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private void write(int entry, byte[] bytes, int from) {
    try {
      if (failure == null) {
        out.writeInt(entry);
        out.writeInt(bytes.length - from);
        out.write(bytes, from, bytes.length - from);
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  private static byte[] readBytes(DataInputStream in) throws IOException {
    int length = in.readInt();
    byte[] bytes = in.readNBytes(Math.max(length, 0));
    if (bytes.length != length) {
      throw new EOFException();
    }
    return bytes;
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
