package org.weftsim.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The nodes and edges in a file, for {@link Graph#of}. State keeps it by value.
 *
 * <p>If all names are whole numbers, the nodes are numbered in their order, so a file that counts
 * from 0 with no gaps keeps its numbers. Otherwise they are numbered as they first appear.
 *
 * @param names what the file calls each node
 * @param edges in the file's order
 */
public record EdgeList(List<String> names, List<Edge> edges) {
  /** An edge between two nodes' numbers. Its weight is 1 if the file gives none. */
  public record Edge(int from, int to, double weight) {}

  /** Copies the lists. */
  public EdgeList {
    names = List.copyOf(names);
    edges = List.copyOf(edges);
  }

  /**
   * Reads a text with one edge on each line: two nodes, and perhaps a weight. Blanks, tabs, commas
   * or semicolons may part them, and there may be comments and a header. Events may not call it.
   *
   * @throws IllegalArgumentException if the file cannot be read, or is no edge list
   */
  public static EdgeList read(Path file) {
    return read(file, List.of());
  }

  /** The same for a file whose header has these names for the columns. */
  public static EdgeList read(Path file, String from, String to) {
    return read(file, List.of(from, to));
  }

  /** The same with a column of weights. */
  public static EdgeList read(Path file, String from, String to, String weight) {
    return read(file, List.of(from, to, weight));
  }

  private static EdgeList read(Path file, List<String> heads) {
    EdgeColumns columns = EdgeColumns.read(file, heads);
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < columns.from().length(); i++) {
      edges.add(new Edge(columns.from().get(i), columns.to().get(i), columns.weights().get(i)));
    }
    return new EdgeList(columns.names(), edges);
  }

  /** Returns the number of nodes. */
  public int size() {
    return names.size();
  }

  /** Returns the number of the node with a name, in time linear in the nodes. */
  public int node(String name) {
    int node = names.indexOf(name);
    if (node < 0) {
      throw new IllegalArgumentException("the edge list has no node '" + name + "'");
    }
    return node;
  }
}
