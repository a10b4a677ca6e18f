package org.weftsim.models.datagrid;

import org.weftsim.model.Histogram;
import org.weftsim.model.Model;
import org.weftsim.model.Param;
import org.weftsim.model.Results;

/** A ring of cache servers, whose clients update replicated items by two-phase commit. */
public class Datagrid implements Model {
  @Param("number of servers, each with one client")
  static int nodes = 256;

  @Param("items in each server's partition; the next server keeps a second replica")
  static int items = 100_000;

  @Param("keys in a transaction's write set")
  static int keys = 1000;

  @Param("chance that a transaction writes to a random partition, not its own server's")
  static double remote = 0.1;

  @Param("what a prepare request carries")
  static Style style = Style.INPLACE;

  /** Two ways to write the same model. They give the same results. */
  enum Style {
    /** A reference to the coordinator's keys: {@link InPlaceKeys}. */
    INPLACE,
    /** A copy of them: {@link MessageKeys}. */
    MESSAGES
  }

  static Node[] ring = {};

  @Override
  public void build() {
    require(nodes >= 2, "nodes must be 2 or more, one for each replica");
    require(items >= 1, "items must be 1 or more");
    require(keys >= 1, "keys must be 1 or more");
    require(remote >= 0 && remote <= 1, "remote must be from 0 to 1");

    ring = new Node[nodes];
    for (int i = 0; i < nodes; i++) ring[i] = new Node();
  }

  @Override
  public void report(Results results) {
    long commits = 0;
    long aborts = 0;
    long diverged = 0;
    long checksum = 0;
    Histogram latency = Node.newLatency();
    for (Node node : ring) {
      // A run that ends at time 0 has started no server.
      if (node.primary == null) break;
      commits += node.commits;
      aborts += node.aborts;
      latency.merge(node.latency);
      diverged += node.primary.differences(after(node.id()).backup);
      checksum = (checksum * 1_000_003 + node.primary.checksum()) * 31 + node.backup.checksum();
    }
    results.put("commits", commits);
    results.put("aborts", aborts);
    results.put("diverged", diverged);
    results.put("latency", latency);
    results.put("checksum", "%016x".formatted(checksum));
  }

  @Override
  public double until() {
    return 2000;
  }

  /** Returns the server that keeps the second replica of a partition. */
  static Node after(int partition) {
    return ring[(partition + 1) % nodes];
  }

  private static void require(boolean condition, String message) {
    if (!condition) throw new IllegalArgumentException(message);
  }
}
