package org.weftsim.experiment;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes an experiment as tidy CSV: a column for each variable, and a row for each observation. */
final class Tables {
  private static final List<String> ESTIMATE_COLUMNS =
      List.of("n", "mean", "deviation", "low", "high");
  private static final List<String> DIFFERENCE_COLUMNS =
      Stream.concat(Stream.of("baseline", "result"), ESTIMATE_COLUMNS.stream()).toList();
  private static final List<String> WARM_UP_COLUMNS = List.of("result", "warmUp");
  private static final Pattern FORMULA = Pattern.compile("(?s)(\\s*[-=+@]|[\t\r]).*");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final Findings findings;

  Tables(Findings findings) {
    this.findings = findings;
  }

  void write(Folder folder, Consumer<String> warnings) throws IOException {
    write(folder, Folder.RUNS, this::runs);
    write(folder, Folder.SUMMARY, this::summary);
    if (!findings.series.isEmpty()) {
      write(folder, Folder.SERIES, this::series);
    }
    if (mayWrite(
        folder, Folder.DIFFERENCES, DIFFERENCE_COLUMNS, !findings.compared().isEmpty(), warnings)) {
      write(folder, Folder.DIFFERENCES, this::differences);
    }
    if (mayWrite(folder, Folder.WARM_UPS, WARM_UP_COLUMNS, !findings.series.isEmpty(), warnings)) {
      write(folder, Folder.WARM_UPS, this::warmUps);
    }
  }

  private static boolean mayWrite(
      Folder folder, String name, List<String> columns, boolean wanted, Consumer<String> warnings)
      throws IOException {
    boolean free = folder.reclaim(name, columns);
    if (wanted && !free) {
      warnings.accept(
          name + " is not Weft's own, so it stays; move it away, and give the command again");
    }
    return wanted && free;
  }

  private static void write(Folder folder, String name, Consumer<CsvWriter> rows)
      throws IOException {
    folder.write(
        name,
        out -> {
          try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
            rows.accept(csv);
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
        });
  }

  private void runs(CsvWriter csv) {
    List<String> own = new ArrayList<>(List.of("replication", "seed"));
    own.addAll(Sample.RUN_COLUMNS);
    csv.writeRecord(header(own, findings.results));
    for (Findings.Point point : findings.points) {
      int replication = 0;
      for (Sample sample : point.samples()) {
        Job job = findings.design.job(point.settings(), ++replication);
        List<String> row = row(point, List.of(replication, job.seed()));
        sample.run().forEach(value -> row.add(cell(value)));
        findings.results.forEach(name -> row.add(cell(sample.results().get(name))));
        csv.writeRecord(row);
      }
    }
  }

  private void summary(CsvWriter csv) {
    csv.writeRecord(estimatesHeader("result"));
    for (Findings.Point point : findings.points) {
      for (String name : findings.numbers) {
        csv.writeRecord(row(point, List.of(name), findings.estimate(point, name)));
      }
    }
  }

  private void series(CsvWriter csv) {
    csv.writeRecord(estimatesHeader("result", "time"));
    for (Findings.Point point : findings.points) {
      for (String name : findings.series) {
        findings
            .course(point, name)
            .forEach(
                (time, estimate) -> csv.writeRecord(row(point, List.of(name, time), estimate)));
      }
    }
  }

  private void differences(CsvWriter csv) {
    csv.writeRecord(header(DIFFERENCE_COLUMNS, List.of()));
    for (Findings.Point point : findings.compared()) {
      for (String name : findings.numbers) {
        csv.writeRecord(
            row(point, List.of(findings.baseline.label(), name), findings.difference(point, name)));
      }
    }
  }

  private void warmUps(CsvWriter csv) {
    csv.writeRecord(header(WARM_UP_COLUMNS, List.of()));
    for (Findings.Point point : findings.points) {
      for (String name : findings.series) {
        OptionalDouble time = Findings.warmUp(findings.course(point, name));
        csv.writeRecord(row(point, List.of(name, time.isPresent() ? time.getAsDouble() : "")));
      }
    }
  }

  private List<String> estimatesHeader(String... keys) {
    List<String> own = new ArrayList<>(List.of(keys));
    own.addAll(ESTIMATE_COLUMNS);
    return header(own, List.of());
  }

  /** Weft's own columns keep their names. The model's give way, so that no two are the same. */
  private List<String> header(List<String> own, Collection<String> results) {
    Set<String> taken = new LinkedHashSet<>(own);
    List<String> names = new ArrayList<>();
    findings.sweptNames().forEach(name -> names.add(unique(name, "parameter.", taken)));
    names.addAll(own);
    results.forEach(name -> names.add(unique(name, "result.", taken)));
    return names.stream().map(Tables::cell).toList();
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  static String unique(String name, String prefix, Set<String> taken) {
    return taken.add(name) ? name : unique(prefix + name, prefix, taken);
  }

  private static List<String> row(Findings.Point point, List<?> keys, Estimate estimate) {
    List<String> row = row(point, keys);
    row.add(cell(estimate.count()));
    for (double figure :
        new double[] {estimate.mean(), estimate.deviation(), estimate.low(), estimate.high()}) {
      row.add(Double.isNaN(figure) ? "" : cell(figure));
    }
    return row;
  }

  private static List<String> row(Findings.Point point, List<?> keys) {
    List<String> row = new ArrayList<>();
    point.settings().values().forEach(value -> row.add(cell(value)));
    keys.forEach(key -> row.add(cell(key)));
    return row;
  }

  /** A text that a spreadsheet would run as a formula gets an apostrophe in front. */
  private static String cell(@Nullable Object value) {
    if (value instanceof String text) {
      return FORMULA.matcher(text).matches() && !isNumber(text) ? "'" + text : text;
    }
    return value == null ? "" : value.toString();
  }
}
