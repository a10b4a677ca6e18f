package org.weftsim.command.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.weftsim.command.input.Mistakes;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.RunFailure;
import org.weftsim.run.TableSink;
import org.weftsim.save.SaveFile;

/**
 * The folder of {@code --csv}, with a file for each table. It replaces only what Weft has written
 * there and nobody has changed. A table whose name is taken gets a number after it.
 */
final class CsvFolder implements TableSink, AutoCloseable {
  static final String OPTION = "--csv";

  /** In letters of up to four bytes, so that a name fits any file system. */
  private static final int LONGEST_NAME = 56;

  private final Path folder;
  private final Consumer<String> messages;
  private final CsvLedger ledger;
  private final Map<Shape, CsvFile> files = new LinkedHashMap<>();

  /** The names that are given away, in small letters, since some file systems ignore case. */
  private final Set<String> taken = new HashSet<>();

  /** The tables that have their rows from before a save. */
  private final Set<Shape> whole = new HashSet<>();

  private OptionalDouble resumedAt = OptionalDouble.empty();
  private boolean closed;

  /** Creates the folder if need be, and takes it until it is closed. */
  CsvFolder(Path folder, Consumer<String> messages) {
    this.folder = folder;
    this.messages = messages;
    create(folder);
    try {
      ledger = new CsvLedger(folder);
    } catch (IOException e) {
      throw refusal(folder, e);
    }
  }

  /** Creates a folder for tables, or fails if it cannot be one. */
  static void create(Path folder) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw Mistakes.usage(folder + " is a file; " + OPTION + " takes a folder");
    }
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw refusal(folder, e);
    }
  }

  /** Keeps the tables away from a file that the command reads or writes. */
  synchronized void avoid(Path file) {
    try {
      if (Files.isSameFile(file.toAbsolutePath().resolveSibling("."), folder)) {
        taken.add(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT));
      }
    } catch (IOException inNoFolder) {
      // Then it is not in this one.
    }
  }

  /** Has each table go on from where a save found its file, if the folder still has that much. */
  synchronized void resume(SaveFile save) {
    resumedAt = OptionalDouble.of(save.savePoint().time());
    for (Mark mark : save.tables()) {
      if (mark.bytes() == 0) {
        whole.add(mark.table());
        declare(mark.table());
      } else if (mark.file().matches("[^/\\x00]+\\.csv")) {
        goOn(mark, folder.resolve(mark.file()));
      }
    }
  }

  private void goOn(Mark mark, Path file) {
    try {
      if (Files.isRegularFile(file) && Files.size(file) >= mark.bytes()) {
        CRC32C checksum = CsvLedger.checksum(file, mark.bytes());
        if ((int) checksum.getValue() == mark.checksum()) {
          fileOf(mark.table()).goOnFrom(file, mark.bytes(), checksum);
          whole.add(mark.table());
        }
      }
    } catch (IOException e) {
      throw Mistakes.unreadable(file, e);
    }
  }

  @Override
  public synchronized void declare(Shape table) {
    fileOf(table);
  }

  @Override
  public synchronized void add(Shape table, byte[] bytes, int from) {
    if (!closed) {
      fileOf(table).write(bytes, from);
    }
  }

  /** Returns how far the files have come, for a save. */
  synchronized List<Mark> marks() {
    return files.values().stream().flatMap(file -> file.mark().stream()).toList();
  }

  /** Says which tables of a resumed run lack their earlier rows. Call it before adding results. */
  synchronized void tellOfMissingRows() {
    List<String> partial =
        files.keySet().stream().filter(table -> !whole.contains(table)).map(Shape::name).toList();
    if (resumedAt.isPresent() && !partial.isEmpty()) {
      messages.accept(
          "weft: note: %s lacks the saved run's rows of %s, so the rows begin after time %s"
              .formatted(folder, String.join(", ", partial), resumedAt.getAsDouble()));
    }
  }

  /** Ends the files of a run that has succeeded, and fails if any could not be written. */
  synchronized void conclude() {
    // A table with no rows still has its header.
    files.values().forEach(file -> file.write(new byte[0], 0));
    List<String> losses = end();
    if (!losses.isEmpty()) {
      throw new RunFailure(RunFailure.Kind.RESOURCE, String.join("\nweft: ", losses));
    }
  }

  /** A run that has failed keeps its rows, up to the event that failed. */
  @Override
  public synchronized void close() {
    end().forEach(loss -> messages.accept("weft: " + loss));
  }

  private List<String> end() {
    List<String> losses = new ArrayList<>();
    if (!closed) {
      closed = true;
      for (CsvFile file : files.values()) {
        file.end().ifPresent(cause -> losses.add(cannotWrite(file.path(), cause)));
      }
      try {
        ledger.close();
      } catch (IOException e) {
        losses.add(cannotWrite(folder, e));
      }
    }
    return losses;
  }

  private CsvFile fileOf(Shape table) {
    CsvFile file = files.get(table);
    if (file == null) {
      file = new CsvFile(table, folder.resolve(freeName(table.name())), ledger);
      files.put(table, file);
    }
    return file;
  }

  private String freeName(String table) {
    String safe =
        table
            .replaceFirst("(?i)(?<=.)\\.csv$", "")
            .replaceAll("[^\\p{L}\\p{N}_.,=+ -]|^[. -]", "_");
    int letters = Math.min(LONGEST_NAME, safe.codePointCount(0, safe.length()));
    String stem = safe.substring(0, safe.offsetByCodePoints(0, letters));
    String wanted = stem + ".csv";
    String cause =
        taken.contains(wanted.toLowerCase(Locale.ROOT))
            ? "has another use in this run"
            : "is not as Weft wrote it, and stays";
    String name = wanted;
    for (int number = 2;
        !taken.add(name.toLowerCase(Locale.ROOT)) || !ledger.mayReplace(name);
        number++) {
      name = stem + "-" + number + ".csv";
    }
    if (!name.equals(wanted)) {
      messages.accept(
          "weft: warning: %s %s; the table '%s' goes to %s"
              .formatted(folder.resolve(wanted), cause, table, folder.resolve(name)));
    }
    return name;
  }

  private static RunFailure refusal(Path folder, IOException cause) {
    return new RunFailure(DiskFailures.kind(cause), cannotWrite(folder, cause), cause);
  }

  private static String cannotWrite(Path path, IOException cause) {
    return "cannot write " + OPTION + " " + path + ": " + DiskFailures.reason(cause);
  }
}
