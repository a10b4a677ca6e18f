package org.weftsim.command.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.run.TableFeed;
import org.weftsim.run.TableSink;

class CsvFolderTest {
  private static final TableSink.Shape LOTS = new TableSink.Shape("lots", List.of("id"));

  @TempDir Path folder;

  private final List<String> messages = new ArrayList<>();

  private void run(int id, TableSink.Shape... tables) {
    try (CsvFolder csv = new CsvFolder(folder, messages::add)) {
      Stream.of(tables).forEach(table -> csv.addCells(table, id));
      csv.conclude();
    }
  }

  @Test
  void aRunReplacesItsOwnFilesAndNoOthers() throws IOException {
    run(1, LOTS);
    run(2, LOTS);
    assertThat(folder.resolve("lots.csv")).hasContent("id\n2\n");
    assertThat(messages).isEmpty();

    Files.writeString(folder.resolve("lots.csv"), "id\n9\n");
    run(3, LOTS);
    run(4, LOTS);

    assertThat(folder.resolve("lots.csv")).hasContent("id\n9\n");
    assertThat(folder.resolve("lots-2.csv")).hasContent("id\n4\n");
    assertThat(messages)
        .hasSize(2)
        .allMatch(text -> text.contains("lots.csv is not as Weft wrote it"));
  }

  @Test
  void noNameLeadsOutOfTheFolderOrToAnotherTablesFile() throws IOException {
    Files.createSymbolicLink(folder.resolve("link.csv"), folder.resolve("nowhere"));
    run(
        1,
        Stream.of("../up", "lots", "LOTS", "lots.csv", "link", "x".repeat(500))
            .map(name -> new TableSink.Shape(name, List.of("id")))
            .toArray(TableSink.Shape[]::new));

    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            ".weft-csv",
            "_._up.csv",
            "lots.csv",
            "LOTS-2.csv",
            "lots-3.csv",
            "link.csv",
            "link-2.csv",
            "x".repeat(56) + ".csv");
  }

  @Test
  void aRunThatFailsBeforeItsFirstRowChangesNothing() {
    run(1, LOTS);
    try (CsvFolder csv = new CsvFolder(folder, messages::add)) {
      csv.declare(LOTS);
    }

    assertThat(folder.resolve("lots.csv")).hasContent("id\n1\n");
  }

  @Test
  void aFileThatAnotherOptionNamesIsLeftToIt() {
    try (CsvFolder csv = new CsvFolder(folder, messages::add)) {
      csv.avoid(folder.resolve("lots.csv"));
      csv.declare(LOTS);
      csv.conclude();
    }

    assertThat(folder.resolve("lots.csv")).doesNotExist();
    assertThat(folder.resolve("lots-2.csv")).hasContent("id\n");
  }

  @Test
  void twoRunsCannotShareAFolder() {
    try (CsvFolder _ = new CsvFolder(folder, messages::add)) {
      assertThatThrownBy(() -> run(1, LOTS)).hasMessageContaining("another run is writing");
    }
  }

  @Test
  void aRunThatBeginsAgainRepeatsNoRow() {
    try (CsvFolder csv = new CsvFolder(folder, messages::add)) {
      TableFeed feed = new TableFeed(csv);
      for (int rows = 2; rows <= 3; rows++) {
        feed.rewind();
        feed.accept("lots\tid\n".getBytes(UTF_8));
        IntStream.range(0, rows)
            .forEach(id -> feed.accept(("lots\tid\n" + id + "\n").getBytes(UTF_8)));
      }
      csv.conclude();
    }

    assertThat(folder.resolve("lots.csv")).hasContent("id\n0\n1\n2\n");
  }
}
