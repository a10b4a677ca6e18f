import java.util.*;
import java.util.random.RandomGenerator;
import org.weftsim.model.*;

/** Processes that reach into each other at random, on whole times so that ties and cycles abound. */
public class Meddlers implements Model {
  @Param("number of processes") static int lps = 6;
  @Param("events in a hundred that touch another process") static int share = 60;
  @Param("words in each process's table") static int words = 300;
  @Param("visits after which a process is finished") static int enough = Integer.MAX_VALUE;
  @Param("time at which an event throws") static double doom = -1;

  static Node[] nodes;

  sealed interface Event {}
  record Step() implements Event {}
  record Gift(Item item) implements Event {}
  enum Alarm implements Event { RING }

  @State
  static class Item {
    long value;
    int[] parts;
    String label;
    Item next;
  }

  static class Node extends Lp<Event> {
    final long[] table = new long[words];
    final List<Item> shelf = new StateList<>();
    TimerId alarm;
    Item latest;
    long hash;
    int visits;

    @Override
    protected void start() {
      nodes[(id() + 1) % lps].hash += id();
      after(1, new Step());
    }

    @Override
    protected void on(Event event) {
      RandomGenerator random = random();
      hash = hash * 31 + (long) now();
      switch (event) {
        case Step _ -> {
          if (random.nextInt(100) < share) {
            do meddle(nodes[random.nextInt(lps)], random);
            while (random.nextInt(3) == 0);
          }
          after(random.nextInt(4), event);
        }
        case Gift(Item item) -> hash += item.value++ + item.hashCode();
        case Alarm _ -> System.out.println("alarm on " + id() + " at " + now() + ": " + hash);
      }
    }

    void meddle(Node peer, RandomGenerator random) {
      if (++peer.visits == enough) peer.finish();
      if (now() == doom) throw new IllegalStateException("doomed at " + peer.hash);
      switch (random.nextInt(14)) {
        case 0 -> hash += peer.hash;
        case 1 -> peer.table[random.nextInt(words)] += hash;
        case 2 -> System.arraycopy(table, 3, peer.table, random.nextInt(words / 2), words / 3);
        case 3 -> peer.latest = make(random, peer.latest);
        case 4 -> walk(peer.latest);
        case 5 -> peer.alarm = peer.after(random.nextInt(6), Alarm.RING);
        case 6 -> cancel(peer.alarm);
        case 7 -> peer.send(nodes[random.nextInt(lps)], random.nextInt(2), new Gift(make(random, null)));
        case 8 -> hash += peer.random().nextLong();
        case 9 -> peer.shelf.add(make(random, latest));
        case 10 -> latest = peer.shelf.size() > 2 ? peer.shelf.removeFirst() : peer.latest;
        case 11 -> hash += Arrays.hashCode(peer.table);
        case 12 -> System.out.printf("%s sees %s%n", this, nodes[random.nextInt(lps)]);
        default -> peer.latest = null;
      }
    }

    @Override
    public String toString() {
      return id() + ":" + visits;
    }

    Item make(RandomGenerator random, Item next) {
      Item item = new Item();
      item.value = hash;
      item.parts = new int[1 + random.nextInt(1 << random.nextInt(10))];
      item.label = "by " + id() + " at " + now();
      item.next = next;
      return item;
    }

    void walk(Item first) {
      int hops = 0;
      for (Item item = first; item != null && hops++ < 4; item = item.next) {
        hash += item.label.hashCode() + item.parts[item.parts.length - 1]++;
        item.label = "seen by " + id();
        if (hops == 4) item.next = null;
      }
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
    for (Node node : nodes) {
      checksum = checksum * 31 + node.hash + Arrays.hashCode(node.table);
      for (Item item : node.shelf) checksum += item.value + item.label.hashCode();
    }
    results.put("checksum", checksum);
  }
}
