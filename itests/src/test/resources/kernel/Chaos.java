import java.util.*;
import java.util.random.RandomGenerator;
import org.weftsim.model.*;

/** Does all that the kernel has to undo, at random, on whole times so that ties abound. */
public class Chaos implements Model {
  @Param("number of processes") static int lps = 7;
  @Param("events after which a process finishes") static int enough = Integer.MAX_VALUE;
  @Param("events after which a process stops the run") static int tooMany = Integer.MAX_VALUE;
  @Param("time after which nothing is sent") static double quiet = Double.POSITIVE_INFINITY;
  @Param("words in each process's table") static int words = 40;

  static Node[] nodes;

  sealed interface Event {}
  record Token(long value, String note) implements Event {}
  record Lend(Node owner, Item item) implements Event {}
  record Return(Item item) implements Event {}
  enum Alarm implements Event { RING }

  @State
  static class Item {
    long value;
    int[] parts;
    Item next;
  }

  static class Node extends Lp<Event> {
    final long[] table = new long[words];
    final Map<Integer, String> notes = new StateMap<>();
    final Deque<TimerId> alarms = new StateDeque<>();
    Item items;
    long hash;
    int events;

    @Override
    protected void start() {
      for (int i = 0; i < 2; i++) send(this, i, new Token(id(), "first"));
    }

    @Override
    protected void on(Event event) {
      RandomGenerator random = random();
      hash = hash * 31 + (long) now();
      if (++events == enough) finish();
      if (events == tooMany) stop();
      switch (event) {
        case Token(long value, String note) -> pass(random, value + note.length());
        case Lend(Node owner, Item item) -> send(owner, random.nextInt(3), new Return(item));
        case Return(Item item) -> hash += item.value++ + item.parts.length + item.hashCode();
        case Alarm _ -> System.err.println("alarm on " + id() + " at " + now());
      }
    }

    void pass(RandomGenerator random, long value) {
      hash += table[random.nextInt(words)] += value;
      switch (random.nextInt(12)) {
        case 0 -> System.out.println(id() + " has " + hash + " at " + now());
        case 1, 2 -> alarms.addLast(after(random.nextInt(12), Alarm.RING));
        case 3 -> cancel(alarms.pollLast());
        case 4 -> cancel(alarms.pollFirst());
        case 5 -> hash += String.valueOf(notes.put(random.nextInt(9), "note " + hash)).length();
        case 6 -> Arrays.fill(table, words / 4, words / 2, hash);
        case 7 -> items = items == null ? null : items.next;
        case 8 -> lend(random);
        default -> {}
      }
      if (now() < quiet) {
        String note = "x".repeat(random.nextInt(1 << random.nextInt(8)));
        send(nodes[random.nextInt(lps)], random.nextInt(3), new Token(hash, note));
      }
    }

    void lend(RandomGenerator random) {
      Item item = new Item();
      item.value = hash;
      item.parts = new int[random.nextInt(1 << random.nextInt(10))];
      if (random.nextBoolean()) {
        item.next = items;
        items = item;
      }
      send(nodes[random.nextInt(lps)], random.nextInt(2), new Lend(this, item));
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
      checksum = checksum * 31 + node.hash + Arrays.hashCode(node.table) + node.notes.hashCode();
      for (Item item = node.items; item != null; item = item.next) checksum += item.value;
    }
    results.put("checksum", checksum);
  }
}
