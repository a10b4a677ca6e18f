import org.weftsim.model.*;

/**
 * How heavy must an event be before a second core pays? One model, five ways for LPs to depend on
 * each other.
 */
public class Grain implements Model {
  enum Coupling {
    LOOKAHEAD,
    NO_LOOKAHEAD,
    NEIGHBOUR,
    ANYONE,
    TABLE
  }

  @Param("how LPs depend on each other")
  static Coupling coupling = Coupling.LOOKAHEAD;

  @Param("steps of arithmetic in each event; 500 take about a microsecond")
  static int work = 1000;

  @Param("number of LPs")
  static int lps = 1024;

  static Node[] nodes;
  static final long[] table = new long[4096];

  record Hop(long carried) {}

  static class Node extends Lp<Hop> {
    long value = id();

    @Override
    protected void start() {
      send(this, random().nextDouble(), new Hop(id()));
    }

    @Override
    protected void on(Hop hop) {
      long x = value + hop.carried();
      for (int i = 0; i < work; i++) x = (x ^ x >>> 29) * 6364136223846793005L + i;
      value = x;

      double delay = random().nextExponential();
      boolean reachesOut = random().nextInt(4) == 0;
      Node anyone = nodes[random().nextInt(lps)];
      Node next = this;
      switch (coupling) {
        case LOOKAHEAD -> {
          delay += 0.1;
          if (reachesOut) next = anyone;
        }
        case NO_LOOKAHEAD -> {
          if (reachesOut) next = anyone;
        }
        case NEIGHBOUR -> nodes[(id() + 1) % lps].value ^= x;
        case ANYONE -> anyone.value ^= x;
        case TABLE -> {
          int row = random().nextInt(table.length);
          if (reachesOut) table[row] = x;
          else value ^= table[row];
        }
      }
      send(next, delay, new Hop(x));
    }
  }

  @Override
  public void build() {
    nodes = new Node[lps];
    for (int i = 0; i < lps; i++) nodes[i] = new Node();
  }

  /** Keeps a sequential run near six seconds, whatever the work. */
  @Override
  public double until() {
    return 3.5e9 / (work + 100) / lps;
  }

  @Override
  public void report(Results results) {
    long checksum = 0;
    for (Node node : nodes) checksum = checksum * 31 + node.value;
    results.put("checksum", Long.toHexString(checksum));
  }
}
