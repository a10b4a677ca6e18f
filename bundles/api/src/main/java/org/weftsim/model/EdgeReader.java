package org.weftsim.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.weftsim.model.EdgeFile.Row;

/** Finds the header and the columns of an edge list, and numbers its nodes. */
final class EdgeReader {
  private static final int NONE = -1;

  /** A title may stand on so many rows above a header. */
  private static final int HEADER_ROWS = 10;

  private static final Pattern FROM =
      Pattern.compile("(source|src|from|origin|start|tail)(node)?(id)?|(node|vertex|id)(1|a|from)");
  private static final Pattern TO =
      Pattern.compile(
          "(target|dst|dest|destination|to|end|head)(node)?(id)?|(node|vertex|id)(2|b|to)");
  private static final Pattern WEIGHT = Pattern.compile("weights?|w|value|cost|length|distance");
  private static final Pattern WHOLE =
      Pattern.compile("-?\\d{1,18}(\\.0+)?|\\d\\.\\d{18}e\\+(0\\d|1[0-5])");
  private static final Pattern REAL =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** The columns, and the index of the first row with an edge. */
  private record Layout(int from, int to, int weight, int first) {}

  private record Edge(int from, int to, double weight) {}

  private final EdgeFile file;
  private final List<Row> rows;
  private final Map<String, Integer> numbers = new LinkedHashMap<>();

  EdgeReader(EdgeFile file) {
    this.file = file;
    this.rows = file.rows();
  }

  /** Takes the names of the columns, or none. */
  EdgeColumns read(List<String> columns) {
    Layout layout = columns.isEmpty() ? recognize() : named(columns);
    List<Edge> edges = new ArrayList<>();
    for (Row row : rows.subList(layout.first(), rows.size())) {
      String from = cell(row, layout.from());
      String to = cell(row, layout.to());
      if (from.isEmpty()) {
        throw file.fault(
            row.line(), "the edge's first node is missing; fill it in, or delete the line");
      } else if (layout.first() > 0
          && row.cells().equals(rows.get(layout.first() - 1).cells())
          && !isNumber(from)) {
        // Joining files repeats their header.
        continue;
      } else if (to.isEmpty()
          && row.cells().size() == 1
          && from.matches(".*[\\t,;|].*|\\d+\\s+\\d+.*")) {
        throw file.fault(
            row.line(),
            "'" + from + "' has another separator than the other lines; use one throughout");
      }
      int first = number(from);
      if (!to.isEmpty()) {
        edges.add(new Edge(first, number(to), weight(row, layout.weight())));
      }
    }
    if (edges.isEmpty()) {
      throw file.fault(
          "it has no edges; put two nodes on each line, with a blank, a tab, a comma or a semicolon"
              + " between them");
    }
    List<String> names = List.copyOf(numbers.keySet());
    return names.stream()
            .allMatch(name -> WHOLE.matcher(name).matches() && Double.parseDouble(name) % 1 == 0)
        ? byValue(names, edges)
        : columns(names, edges, node -> node);
  }

  private Layout named(List<String> columns) {
    for (int i = 0; i < Math.min(HEADER_ROWS, rows.size()); i++) {
      List<String> heads = rows.get(i).cells().stream().map(EdgeReader::word).toList();
      int[] found = columns.stream().mapToInt(name -> heads.indexOf(word(name))).toArray();
      if (Arrays.stream(found).allMatch(column -> column != NONE)) {
        return afterHeader(i, found[0], found[1], found.length > 2 ? found[2] : NONE);
      }
    }
    throw file.fault(
        "no header has the columns "
            + columns
            + (rows.isEmpty() ? "" : "; its first row is " + rows.getFirst().cells()));
  }

  private Layout recognize() {
    if (rows.isEmpty()) {
      return new Layout(0, 1, NONE, 0);
    } else if (file.isMatrixMarket()) {
      return matrixMarket();
    } else if (rows.stream().anyMatch(row -> cell(row, 0).equals("p") && row.cells().size() == 4)
        && rows.stream().allMatch(row -> cell(row, 0).matches("[cpaen]"))) {
      return dimacs();
    }
    for (int i = 0; i < Math.min(HEADER_ROWS, rows.size()); i++) {
      List<String> heads = rows.get(i).cells();
      if (find(FROM, heads) != NONE && find(TO, heads) != NONE) {
        return afterHeader(i, find(FROM, heads), find(TO, heads), find(WEIGHT, heads));
      }
    }
    return byPosition();
  }

  /** R's write.table has no head for its column of row names. */
  private Layout afterHeader(int header, int from, int to, int weight) {
    List<Row> body = rows.subList(header + 1, rows.size());
    int heads = rows.get(header).cells().size();
    int shift =
        IntStream.range(0, body.size())
                .allMatch(
                    i ->
                        body.get(i).cells().size() == heads + 1
                            && cell(body.get(i), 0).equals(Integer.toString(i + 1)))
            ? 1
            : 0;
    for (Row row : body) {
      if (row.cells().size() > heads + shift
          && (weight != NONE || !isNumber(cell(row, heads + shift)))) {
        throw file.fault(
            row.line(),
            "it has more cells than the header; put quotes around a name that holds the separator");
      }
    }
    return new Layout(from + shift, to + shift, weight == NONE ? NONE : weight + shift, header + 1);
  }

  /**
   * A first row with no familiar names is a header if it has words where the others have numbers.
   */
  private Layout byPosition() {
    Row first = rows.getFirst();
    List<Row> others = rows.subList(1, rows.size());
    // The header that pandas writes has an empty cell above the rows' numbers.
    int shift =
        cell(first, 0).isEmpty()
                && IntStream.range(0, others.size())
                    .allMatch(
                        i -> isNumber(cell(others.get(i), 0)) && others.get(i).cells().size() > 2)
                && (!isNumber(cell(first, 1)) || cell(first, 1).equals("0"))
            ? 1
            : 0;
    boolean header =
        shift == 1
            || (!isNumber(cell(first, 0))
                && !isNumber(cell(first, 1))
                && IntStream.range(0, 3)
                    .anyMatch(
                        column ->
                            !cell(first, column).isEmpty()
                                && !isNumber(cell(first, column))
                                && isNumeric(others, column)));
    if (others.size() > 2
        && rows.stream()
            .allMatch(row -> row.cells().size() >= others.size() && row.cells().size() > 3)
        && IntStream.range(1, others.size()).allMatch(column -> isNumeric(others, column))) {
      throw file.fault(
          "this looks like an adjacency matrix; save it with one edge on each line, under the"
              + " header source,target");
    } else if (!header
        && others.size() > 2
        && !isNumber(cell(first, 0))
        && first.cells().size() > 1
        && others.stream()
            .noneMatch(
                row -> row.cells().contains(cell(first, 0)) || row.cells().contains(cell(first, 1)))
        && !isNumber(cell(first, 2))) {
      throw file.fault(
          first.line(),
          "cannot tell whether "
              + first.cells()
              + " is a header or an edge; give its names to EdgeList.read, or put the header"
              + " source,target above it");
    }
    List<Row> body = header ? others : rows;
    for (Row row : body) {
      if (Math.abs(row.cells().size() - body.getFirst().cells().size()) > 1
          && Math.min(row.cells().size(), body.getFirst().cells().size()) > 1) {
        throw file.fault(
            row.line(),
            "it has "
                + row.cells().size()
                + " cells, and line "
                + body.getFirst().line()
                + " has "
                + body.getFirst().cells().size()
                + "; put one edge on each line, and a # before any other text");
      }
    }
    boolean weighted = body.stream().anyMatch(row -> isNumber(cell(row, shift + 2)));
    return new Layout(shift, shift + 1, weighted ? shift + 2 : NONE, header ? 1 : 0);
  }

  private Layout matrixMarket() {
    if (!file.firstLine().contains("coordinate")) {
      throw file.fault("this matrix is dense; save it in the coordinate format");
    }
    declare(rows.getFirst(), 0);
    return new Layout(0, 1, 2, 1);
  }

  private Layout dimacs() {
    rows.stream().filter(row -> cell(row, 0).equals("p")).forEach(row -> declare(row, 2));
    rows.removeIf(row -> !cell(row, 0).matches("[ae]"));
    return new Layout(1, 2, 3, 0);
  }

  /** Adds the nodes from 1 up to a count that a file states, since some may have no edge. */
  private void declare(Row row, int column) {
    if (!cell(row, column).matches("\\d{1,8}")) {
      throw file.fault(
          row.line(),
          "'" + cell(row, column) + "' should be the number of nodes, below 100 million");
    }
    IntStream.rangeClosed(1, Integer.parseInt(cell(row, column)))
        .forEach(node -> number(Integer.toString(node)));
  }

  private double weight(Row row, int column) {
    String text = cell(row, column);
    if (text.isEmpty()) {
      return 1;
    } else if (!isNumber(text)
        || (!file.allowsDecimalComma() && text.matches("[-+]?[1-9]\\d{0,2},\\d{3}"))) {
      throw file.fault(
          row.line(),
          "the weight '"
              + text
              + "' is no plain number; write it as in 1234.5, or name the columns to"
              + " EdgeList.read");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  private int number(String name) {
    return numbers.computeIfAbsent(name, _ -> numbers.size());
  }

  /** NumPy and spreadsheets may write 7 as 7.0, which is then the same node. */
  private static EdgeColumns byValue(List<String> names, List<Edge> edges) {
    List<String> plain =
        names.stream()
            .map(
                name -> name.contains(".") ? Long.toString(new BigDecimal(name).longValue()) : name)
            .toList();
    List<String> sorted =
        plain.stream().distinct().sorted(Comparator.comparingLong(Long::parseLong)).toList();
    Map<String, Integer> ranks = new HashMap<>();
    sorted.forEach(name -> ranks.put(name, ranks.size()));
    int[] rank = plain.stream().mapToInt(name -> ranks.getOrDefault(name, NONE)).toArray();
    return columns(sorted, edges, node -> rank[node]);
  }

  private static EdgeColumns columns(
      List<String> names, List<Edge> edges, IntUnaryOperator numbering) {
    return new EdgeColumns(
        names,
        ImmutableIntArray.copyOf(edges.stream().mapToInt(Edge::from).map(numbering).toArray()),
        ImmutableIntArray.copyOf(edges.stream().mapToInt(Edge::to).map(numbering).toArray()),
        ImmutableDoubleArray.copyOf(edges.stream().mapToDouble(Edge::weight).toArray()));
  }

  private static int find(Pattern head, List<String> cells) {
    return IntStream.range(0, cells.size())
        .filter(i -> head.matcher(word(cells.get(i))).matches())
        .findFirst()
        .orElse(NONE);
  }

  private static boolean isNumeric(List<Row> rows, int column) {
    return rows.stream().anyMatch(row -> isNumber(cell(row, column)))
        && rows.stream()
            .allMatch(row -> cell(row, column).isEmpty() || isNumber(cell(row, column)));
  }

  private static boolean isNumber(String cell) {
    return REAL.matcher(cell).matches();
  }

  private static String word(String head) {
    return head.toLowerCase(Locale.ROOT).replaceAll("[\\s_.:*-]", "");
  }

  private static String cell(Row row, int column) {
    return column >= 0 && column < row.cells().size() ? row.cells().get(column) : "";
  }
}
