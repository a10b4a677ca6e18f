package org.weftsim.model;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The lines of an edge list that are neither blank nor comments, cut into cells. */
final class EdgeFile {
  /** A line's number from 1, and its cells without the empty ones at its end. */
  record Row(int line, List<String> cells) {}

  private static final char BLANKS = ' ';
  private static final int SAMPLE = 200;

  /** NetworkX ends a line with its edge's attributes. */
  private static final Pattern ATTRIBUTES = Pattern.compile("[\\s,;|]\"?\\{(|'.*:.*)\\}\"?$");

  private static final Pattern WEIGHT = Pattern.compile("'weight': (?:np\\.\\w+\\()?([^,)]+)");
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i)<\\?xml.*|<graphml.*|<gexf.*|\\*(vertices|network)\\b.*|(strict"
              + " )?(di)?graph\\b.*[\\[{]|graph|[\\[{].*");

  /**
   * Numbers with any mixture of blanks and tabs, or two words and a weight with a decimal comma.
   */
  private static final Pattern PARTED_BY_BLANKS =
      Pattern.compile("[-+.\\deE\\s]*(#.*)?|\\s*[^\\s,;|]+ +[^\\s,;|]+ +-?\\d+(,\\d+)?\\s*");

  private final Path file;
  private final List<String> lines;
  private final char separator;

  EdgeFile(Path file) {
    this.file = file;
    this.lines =
        text().lines().map(line -> line.replace("\uFEFF", "").replace('\u00A0', ' ')).toList();
    List<String> sample = lines.stream().filter(line -> !isComment(line)).limit(SAMPLE).toList();
    if (!sample.isEmpty() && OTHER_FORMAT.matcher(sample.getFirst().strip()).matches()) {
      throw fault(
          "this looks like GraphML, GML, DOT, JSON or Pajek; export it as an edge list, with two"
              + " nodes on each line");
    }
    this.separator = separatorOf(sample);
  }

  /** Returns whether the file is of the kind that spreadsheets write with decimal commas. */
  boolean allowsDecimalComma() {
    return separator == ';';
  }

  boolean isMatrixMarket() {
    return firstLine().startsWith("%%matrixmarket");
  }

  String firstLine() {
    return lines.isEmpty() ? "" : lines.getFirst().toLowerCase(Locale.ROOT);
  }

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      List<String> cells = isComment(lines.get(i)) ? List.of() : cells(lines.get(i), separator);
      if (cells == null) {
        throw fault(i + 1, "a quote is not closed; put each edge on one line");
      } else if (!cells.isEmpty()) {
        rows.add(new Row(i + 1, cells));
      }
    }
    return withoutEmptyColumns(rows);
  }

  /** A spreadsheet's table may begin in any column, and have gaps. */
  private static List<Row> withoutEmptyColumns(List<Row> rows) {
    BitSet used = new BitSet();
    for (Row row : rows) {
      for (int column = 0; column < row.cells().size(); column++) {
        if (!row.cells().get(column).isEmpty()) {
          used.set(column);
        }
      }
    }
    if (used.cardinality() < used.length()) {
      rows.replaceAll(
          row ->
              new Row(
                  row.line(),
                  used.stream()
                      .filter(column -> column < row.cells().size())
                      .mapToObj(row.cells()::get)
                      .toList()));
    }
    return rows;
  }

  IllegalArgumentException fault(String what) {
    return new IllegalArgumentException(file + ": " + what);
  }

  IllegalArgumentException fault(int line, String what) {
    return new IllegalArgumentException(file + ":" + line + ": " + what);
  }

  private String text() {
    try {
      byte[] bytes = Files.readAllBytes(file);
      if (bytes.length > 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
          bytes = in.readAllBytes();
        }
      }
      boolean marked = bytes.length >= 2 && (bytes[0] & 0xfe) == 0xfe && (bytes[0] ^ bytes[1]) == 1;
      String text =
          (marked ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      if (text.indexOf(0) >= 0) {
        throw new CharacterCodingException();
      }
      return text;
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(
          file + " is not text in UTF-8; save it as that, or as CSV UTF-8", e);
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException("there is no file " + file.toAbsolutePath(), e);
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + file + ": " + e, e);
    }
  }

  private static boolean isComment(String line) {
    String text = line.strip();
    return text.isEmpty()
        || text.startsWith("#")
        || text.startsWith("%")
        || text.startsWith("//")
        || text.matches("(?i)\"?sep=.?\"?");
  }

  /** Takes the first that cuts the most lines. Blanks may be part of names, so they count half. */
  private static char separatorOf(List<String> sample) {
    List<String> lines =
        sample.stream()
            .map(line -> ATTRIBUTES.matcher(line.stripTrailing()).replaceFirst(""))
            .toList();
    if (lines.stream().allMatch(line -> PARTED_BY_BLANKS.matcher(line).matches())) {
      return BLANKS;
    }
    char best = BLANKS;
    long most = Math.max(0, (countCut(lines, BLANKS) - 1) / 2);
    for (char candidate : "\t;,|".toCharArray()) {
      long cut = countCut(lines, candidate);
      if (cut > most) {
        most = cut;
        best = candidate;
      }
    }
    return best;
  }

  private static long countCut(List<String> lines, char separator) {
    return lines.stream()
        .map(line -> cells(line, separator))
        .filter(cells -> cells != null && cells.size() > 1)
        .count();
  }

  /** Returns null if a quote stays open. */
  private static @Nullable List<String> cells(String line, char separator) {
    Matcher attributes = line.indexOf('{') < 0 ? null : ATTRIBUTES.matcher(line.stripTrailing());
    boolean attributed = attributes != null && attributes.find();
    String text = attributes != null && attributed ? line.substring(0, attributes.start()) : line;
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i <= text.length(); i++) {
      char letter = i < text.length() ? text.charAt(i) : separator;
      if (quoted && letter == '"' && text.startsWith("\"", i + 1)) {
        cell.append(text.charAt(i++));
      } else if (letter == '"' && (quoted || cell.toString().isBlank())) {
        quoted = !quoted;
      } else if (!quoted
          && separator == BLANKS
          && letter == '#'
          && cell.isEmpty()
          && cells.size() > 1) {
        break;
      } else if (quoted
          || (separator == BLANKS ? !Character.isWhitespace(letter) : letter != separator)) {
        cell.append(letter);
      } else if (separator != BLANKS || !cell.isEmpty()) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      }
    }
    while (!cells.isEmpty() && cells.getLast().isEmpty()) {
      cells.removeLast();
    }
    Matcher weight = attributed ? WEIGHT.matcher(line) : null;
    if (weight != null && weight.find()) {
      cells.add(weight.group(1).replace("}", "").replace("\"", "").strip());
    }
    return quoted ? null : cells;
  }
}
