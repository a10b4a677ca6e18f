package org.weftsim.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.RunFailure;

/** The files of an experiment. */
final class Folder {
  static final String RUNS = "runs.csv";
  static final String SUMMARY = "summary.csv";
  static final String SERIES = "series.csv";
  static final String DIFFERENCES = "differences.csv";
  static final String WARM_UPS = "warm-up.csv";
  static final String PAGE = "index.html";
  static final String PLOTS = "plots";
  static final String OUTPUT = "output";

  private static final String JOURNAL = "journal";
  private static final String ROWS = "rows";

  /** Writes a text. */
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final Path path;

  Folder(Path path) {
    this.path = path;
  }

  /** Creates the folder if need be. Only an experiment's own files are ever replaced. */
  Journal journal() throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new RunFailure(RunFailure.Kind.USAGE, path + " is a file; --out takes a folder");
    }
    for (String name : List.of(RUNS, SUMMARY, SERIES, PAGE, PLOTS, OUTPUT)) {
      if (Files.exists(path.resolve(name)) && Files.notExists(path.resolve(JOURNAL))) {
        throw new RunFailure(
            RunFailure.Kind.USAGE,
            path.resolve(name) + " would be replaced; move it away, or choose another --out");
      }
    }
    return new Journal(Files.createDirectories(path).resolve(JOURNAL));
  }

  /** Replaces a file whole, or not at all. */
  void write(String name, Content content) throws IOException {
    Path target = path.resolve(name);
    Path draft = path.resolve(".draft");
    Files.createDirectories(target.resolveSibling(""));
    try {
      try (Writer out = new OutputStreamWriter(Files.newOutputStream(draft), UTF_8)) {
        content.writeTo(out);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Removes what an earlier experiment wrote and this one may not. */
  void forgetOptionalFiles() throws IOException {
    Files.deleteIfExists(path.resolve(SERIES));
    if (Files.isDirectory(path.resolve(PLOTS))) {
      try (DirectoryStream<Path> plots = Files.newDirectoryStream(path.resolve(PLOTS), "*.svg")) {
        for (Path plot : plots) {
          Files.delete(plot);
        }
      }
    }
  }

  /**
   * Returns where a run's model prints. The file exists only if it prints anything, and all of that
   * fits.
   */
  OutputStream outputOf(Job job) throws IOException {
    Path file = path.resolve(OUTPUT).resolve(job.name().text() + ".txt");
    Files.deleteIfExists(file);
    return new BufferedOutputStream(new LateFile(file));
  }

  /** Returns where the tables of the run with a key are kept. */
  Path rowsOf(String key) {
    return path.resolve(ROWS).resolve(key + ".gz");
  }

  /** Removes the tables of every run. */
  void forgetRows() throws IOException {
    if (Files.isDirectory(path.resolve(ROWS))) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(path.resolve(ROWS))) {
        for (Path file : files) {
          if (String.valueOf(file.getFileName()).matches("\\p{XDigit}{32}\\.gz(\\.part)?")) {
            Files.delete(file);
          }
        }
      }
    }
  }

  /**
   * Removes a table if its header ends in some columns, and returns whether the name is free. This
   * is for the tables that the folder of an earlier release lacks, so that the name may be the
   * user's.
   */
  boolean reclaim(String name, List<String> lastColumns) throws IOException {
    Path file = path.resolve(name);
    if (Files.isRegularFile(file)) {
      String header;
      try (BufferedReader in =
          new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
        header = in.readLine();
      }
      if (header != null && header.endsWith(String.join(",", lastColumns))) {
        Files.delete(file);
      }
    }
    return Files.notExists(file);
  }

  private static final class LateFile extends OutputStream {
    private final Path file;
    private @Nullable OutputStream opened;
    private @Nullable IOException failure;

    LateFile(Path file) {
      this.file = file;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        if (opened == null) {
          Files.createDirectories(file.resolveSibling(""));
          opened = new FileOutputStream(file.toFile());
        }
        opened.write(bytes, offset, length);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }

    @Override
    public void close() throws IOException {
      if (opened != null) {
        opened.close();
      }
      if (failure != null) {
        Files.deleteIfExists(file);
        throw new IOException(DiskFailures.reason(failure), failure);
      }
    }
  }
}
