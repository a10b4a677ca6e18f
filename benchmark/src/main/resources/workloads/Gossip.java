import java.nio.charset.StandardCharsets;
import java.security.*;
import java.util.*;
import org.weftsim.model.*;

/**
 * Bitcoin-like inv/getdata gossip of transactions and blocks (Decker and Wattenhofer 2013).
 * Seconds.
 */
public class Gossip implements Model {
  @Param("nodes")
  static int nodes = 2000;

  @Param("outbound peers")
  static int degree = 4;

  @Param("transactions per second")
  static double txRate = 1;

  @Param("mean seconds between blocks")
  static double interval = 15;

  @Param("seconds")
  static double seconds = 300;

  static final List<Node> all = new StateList<>();

  record Tx(String id, long amount, int fee) {}

  record Block(String hash, Block parent, int height, List<Tx> txs, double mined) {}

  static final Block GENESIS = new Block("0", null, 0, List.of(), 0);

  record ByFee() implements Comparator<Tx> {
    public int compare(Tx a, Tx b) {
      return a.fee != b.fee ? b.fee - a.fee : a.id.compareTo(b.id);
    }
  }

  sealed interface Ev {}

  record Mine() implements Ev {}

  record Pay() implements Ev {}

  record Inv(Node from, String id) implements Ev {}

  record GetData(Node from, String id) implements Ev {}

  record TxMsg(Node from, Tx tx) implements Ev {}

  record BlockMsg(Node from, Block block) implements Ev {}

  static String sha(String s) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(s.getBytes(StandardCharsets.UTF_8)),
              0,
              8);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  static class Node extends Lp<Ev> {
    final Map<Node, Double> peers = new StateMap<>();
    final Set<String> seen = new StateSet<>();
    final Map<String, Tx> txs = new StateMap<>();
    final StatePriorityQueue<Tx> mempool = new StatePriorityQueue<>(new ByFee());
    final Map<String, Block> blocks = new StateMap<>();
    final Histogram delay = new Histogram(0, 5, 100);
    Block tip = GENESIS;
    long mined;

    java.util.random.RandomGenerator rng() {
      return random();
    }

    @Override
    protected void start() {
      after(Distributions.exponential(random(), interval * nodes), new Mine());
      after(Distributions.exponential(random(), nodes / txRate), new Pay());
    }

    void announce(String id, Node except) {
      seen.add(id);
      peers.forEach(
          (p, d) -> {
            if (p != except) send(p, d, new Inv(this, id));
          });
    }

    @Override
    protected void on(Ev e) {
      switch (e) {
        case Pay p -> {
          accept(
              new Tx(
                  new UUID(random().nextLong(), random().nextLong()).toString(),
                  random().nextLong(1L << 50),
                  random().nextInt(100)),
              null);
          after(Distributions.exponential(random(), nodes / txRate), p);
        }
        case Mine m -> {
          List<Tx> body = mempool.stream().limit(50).toList();
          mined++;
          accept(
              new Block(sha(tip.hash() + id() + body), tip, tip.height() + 1, body, now()), null);
          after(Distributions.exponential(random(), interval * nodes), m);
        }
        case Inv(Node from, String id) -> {
          if (seen.add(id)) send(from, peers.get(from), new GetData(this, id));
        }
        case GetData(Node from, String id) -> {
          if (blocks.containsKey(id))
            send(from, peers.get(from) + 0.2, new BlockMsg(this, blocks.get(id)));
          else send(from, peers.get(from), new TxMsg(this, txs.get(id)));
        }
        case TxMsg(Node from, Tx tx) -> accept(tx, from);
        case BlockMsg(Node from, Block b) -> accept(b, from);
      }
    }

    void accept(Tx tx, Node from) {
      txs.put(tx.id(), tx);
      mempool.add(tx);
      announce(tx.id(), from);
    }

    void accept(Block b, Node from) {
      blocks.put(b.hash(), b);
      delay.add(now() - b.mined());
      if (b.height() > tip.height()) {
        tip = b;
        b.txs().forEach(mempool::remove);
      }
      announce(b.hash(), from);
    }
  }

  @Override
  public void build() {
    for (int i = 0; i < nodes; i++) all.add(new Node());
    for (Node a : all)
      for (int d = 0; d < degree; d++) {
        Node b = all.get(a.rng().nextInt(nodes));
        double latency = Distributions.logNormal(a.rng(), 0.08, 0.04);
        if (a != b) {
          a.peers.put(b, latency);
          b.peers.put(a, latency);
        }
      }
  }

  @Override
  public double until() {
    return seconds;
  }

  @Override
  public void report(Results r) {
    Histogram h = new Histogram(0, 5, 100);
    all.forEach(n -> h.merge(n.delay));
    r.put("blockDelay", h);
    r.put("height", all.getFirst().tip.height());
    long sum = 0;
    for (Node n : all)
      sum = sum * 1_000_003 + n.tip.hash().hashCode() + n.seen.size() + 31L * n.mempool.size();
    r.put("checksum", Long.toHexString(sum));
  }
}
