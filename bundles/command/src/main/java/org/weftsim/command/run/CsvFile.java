package org.weftsim.command.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.CsvCells;
import org.weftsim.run.TableSink;

/**
 * The file of one table. It stays as it was until the first row, or the end of a run that succeeds.
 * A write that fails ends the file, and not the run.
 */
final class CsvFile {
  private static final int BUFFER_BYTES = 1 << 15;

  private final TableSink.Shape table;
  private final Path path;
  private final CsvLedger ledger;
  private CRC32C checksum = new CRC32C();
  private long bytes;

  /** The file whose first {@link #bytes} this one goes on from, if any. */
  private @Nullable Path earlier;

  private @Nullable String oldEntry;
  private @Nullable OutputStream out;
  private @Nullable IOException failure;

  CsvFile(TableSink.Shape table, Path path, CsvLedger ledger) {
    this.table = table;
    this.path = path;
    this.ledger = ledger;
  }

  /** Has it go on after the first bytes of a file, which may be its own. */
  void goOnFrom(Path file, long length, CRC32C checksumOfThose) {
    earlier = file;
    bytes = length;
    checksum = checksumOfThose;
  }

  Path path() {
    return path;
  }

  /** Adds the end of an array. */
  void write(byte[] line, int from) {
    if (failure == null) {
      try {
        put(out == null ? open() : out, line, from);
      } catch (IOException e) {
        fail(e);
      }
    }
  }

  /** Passes all rows on to the system, and returns how far the file has come, if it has begun. */
  Optional<TableSink.Mark> mark() {
    try {
      if (out != null) {
        out.flush();
      }
    } catch (IOException e) {
      fail(e);
    }
    String file = String.valueOf((out == null && earlier != null ? earlier : path).getFileName());
    return failure != null
        ? Optional.empty()
        : Optional.of(new TableSink.Mark(table, file, bytes, (int) checksum.getValue()));
  }

  /** Closes the file, and returns why rows were lost, if any were. */
  Optional<IOException> end() {
    try {
      if (out != null) {
        out.close();
        out = null;
        ledger.put(name(), CsvLedger.entry(bytes, checksum));
      }
    } catch (IOException e) {
      fail(e);
    }
    return Optional.ofNullable(failure);
  }

  private OutputStream open() throws IOException {
    oldEntry = ledger.put(name(), CsvLedger.GROWING);
    Path begun = earlier;
    if (begun == null) {
      OutputStream fresh = new BufferedOutputStream(GrowingFile.open(path), BUFFER_BYTES);
      out = fresh;
      put(fresh, CsvCells.header(table.columns()).getBytes(UTF_8), 0);
      return fresh;
    } else if (!begun.equals(path)) {
      Files.copy(begun, path, StandardCopyOption.REPLACE_EXISTING);
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(bytes);
    }
    out = new BufferedOutputStream(new FileOutputStream(path.toFile(), true), BUFFER_BYTES);
    return out;
  }

  private void put(OutputStream to, byte[] line, int from) throws IOException {
    to.write(line, from, line.length - from);
    checksum.update(line, from, line.length - from);
    bytes += line.length - from;
  }

  /** A new file has given way to its old content by now. One that goes on keeps what it has. */
  private void fail(IOException cause) {
    failure = cause;
    try (OutputStream _ = out) {
      out = null;
      if (earlier == null) {
        ledger.put(name(), oldEntry);
      }
    } catch (IOException again) {
      // The first failure is the one to report.
    }
  }

  private String name() {
    return String.valueOf(path.getFileName());
  }
}
