import org.weftsim.model.*;

/** PHOLD in shapes that an engine tuned for PHOLD alone would run badly. */
public class Hops implements Model {
  enum Shape {
    /** Delays are whole numbers, so most events tie. */
    TIES,
    /** Delays span nine orders of magnitude. */
    SCALES,
    /** Every other hop goes to one LP. */
    HOT,
    /** Each event carries a kilobyte. */
    PAYLOAD
  }

  @Param("number of processes") static int lps = 1024;
  @Param("what differs from PHOLD") static Shape shape = Shape.TIES;

  static Node[] nodes;

  sealed interface Event {}
  record Hop() implements Event {}
  record Letter(String text) implements Event {}

  static class Node extends Lp<Event> {
    long sum;

    @Override
    protected void start() {
      boolean heavy = shape == Shape.PAYLOAD;
      send(this, delay(), heavy ? new Letter("%8d".formatted(id()).repeat(128)) : new Hop());
    }

    @Override
    protected void on(Event event) {
      sum = 31 * sum + (event instanceof Letter(String text) ? text.charAt((int) sum & 1023) : 1);
      send(next(), delay(), event);
    }

    Node next() {
      if (shape == Shape.HOT) return nodes[id() == 0 ? random().nextInt(lps) : 0];
      return random().nextDouble() < 0.25 ? nodes[random().nextInt(lps)] : this;
    }

    double delay() {
      return switch (shape) {
        case TIES -> 1 + random().nextInt(3);
        case SCALES -> 20 * Math.exp(-9 * Math.log(10) * random().nextDouble());
        case HOT, PAYLOAD -> 0.1 + 0.9 * random().nextExponential();
      };
    }
  }

  @Override
  public void build() {
    nodes = new Node[lps];
    for (int i = 0; i < lps; i++) nodes[i] = new Node();
  }

  @Override
  public void report(Results results) {
    long checksum = 0;
    for (Node node : nodes) checksum = checksum * 1_000_003 + node.sum;
    results.put("checksum", "%016x".formatted(checksum));
  }
}
