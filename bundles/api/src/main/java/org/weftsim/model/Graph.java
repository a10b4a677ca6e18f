package org.weftsim.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;

/** Nodes with links between any two. A node's neighbours are in the order of linking. */
@State
public final class Graph implements Neighbourhood {
  private final int[][] links;
  private final int[] degrees;

  /** Creates nodes with no links. */
  public Graph(int size) {
    if (size < 0) {
      throw new IllegalArgumentException("a graph has 0 or more nodes, not " + size);
    }
    links = new int[size][];
    degrees = new int[size];
    Arrays.fill(links, new int[0]);
  }

  /** Returns a graph with the links of another neighbourhood, to which more may be added. */
  public static Graph copyOf(Neighbourhood other) {
    Graph graph = new Graph(other.size());
    for (int node = 0; node < other.size(); node++) {
      graph.links[node] = other.neighbours(node);
      graph.degrees[node] = graph.links[node].length;
    }
    return graph;
  }

  /** Returns a graph in which the two nodes of each edge are each other's neighbours. */
  public static Graph of(EdgeList edges) {
    return of(edges, true);
  }

  /** Returns a graph in which each edge makes its second node a neighbour of its first. */
  public static Graph oneWay(EdgeList edges) {
    return of(edges, false);
  }

  /** Gives what linking edge by edge would, in linear time however many neighbours a node has. */
  private static Graph of(EdgeList list, boolean bothWays) {
    int[] counts = new int[list.size()];
    for (EdgeList.Edge edge : list.edges()) {
      counts[edge.from()]++;
      counts[edge.to()] += bothWays ? 1 : 0;
    }
    int[][] all = new int[list.size()][];
    for (int node = 0; node < all.length; node++) {
      all[node] = new int[counts[node]];
      counts[node] = 0;
    }
    for (EdgeList.Edge edge : list.edges()) {
      all[edge.from()][counts[edge.from()]++] = edge.to();
      if (bothWays) {
        all[edge.to()][counts[edge.to()]++] = edge.from();
      }
    }
    Graph graph = new Graph(all.length);
    int[] linkedFrom = new int[all.length];
    Arrays.fill(linkedFrom, NONE);
    for (int node = 0; node < all.length; node++) {
      int degree = 0;
      for (int other : all[node]) {
        if (linkedFrom[other] != node) {
          linkedFrom[other] = node;
          all[node][degree++] = other;
        }
      }
      graph.links[node] = all[node];
      graph.degrees[node] = degree;
    }
    return graph;
  }

  /** Makes two nodes each other's neighbours, if they are not yet. */
  public void link(int one, int other) {
    linkOneWay(one, other);
    linkOneWay(other, one);
  }

  /** Makes a node a neighbour of another, in time linear in that one's degree. */
  public void linkOneWay(int from, int to) {
    if (!isLinked(from, to)) {
      int degree = degrees[from]++;
      if (degree == links[from].length) {
        links[from] = Arrays.copyOf(links[from], Math.max(2, 2 * degree));
      }
      links[from][degree] = to;
    }
  }

  /** Removes the links between two nodes, in both directions. */
  public void unlink(int one, int other) {
    drop(one, other);
    drop(other, one);
  }

  /** Returns whether {@code to} is a neighbour of {@code from}. */
  public boolean isLinked(int from, int to) {
    return indexOf(from, to) >= 0;
  }

  @Override
  public int size() {
    return degrees.length;
  }

  /** Returns the number of a node's neighbours. */
  public int degree(int node) {
    return degrees[Objects.checkIndex(node, size())];
  }

  @Override
  public int[] neighbours(int node) {
    int degree = degree(node);
    return Arrays.copyOf(links[node], degree);
  }

  @Override
  public int randomNeighbour(int node, RandomGenerator random) {
    return degree(node) == 0 ? NONE : links[node][random.nextInt(degrees[node])];
  }

  /** Returns the fewest links from a node to each node, or {@link #NONE} where there is no way. */
  public int[] distancesFrom(int start) {
    int[] distances = new int[size()];
    Arrays.fill(distances, NONE);
    distances[Objects.checkIndex(start, size())] = 0;
    int[] queue = new int[size()];
    queue[0] = start;
    for (int head = 0, tail = 1; head < tail; head++) {
      for (int next : neighbours(queue[head])) {
        if (distances[next] == NONE) {
          distances[next] = distances[queue[head]] + 1;
          queue[tail++] = next;
        }
      }
    }
    return distances;
  }

  private int indexOf(int from, int to) {
    Objects.checkIndex(to, size());
    int index = degree(from) - 1;
    while (index >= 0 && links[from][index] != to) {
      index--;
    }
    return index;
  }

  private void drop(int from, int to) {
    int index = indexOf(from, to);
    if (index >= 0) {
      System.arraycopy(links[from], index + 1, links[from], index, --degrees[from] - index);
    }
  }
}
