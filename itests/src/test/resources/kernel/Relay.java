import java.util.*;
import java.util.random.RandomGenerator;
import org.weftsim.model.*;

/** Keeps a delay of 1 between LPs, as windows like it, until a spoiler does what they cannot. */
public class Relay implements Model {
  enum Spoiler {
    NONE,
    SHORT_DELAY,
    NO_DELAY,
    PEER,
    STATIC,
    THROW,
    STOP,
    FINISH
  }

  @Param("number of processes")
  static int lps = 12;

  @Param("tokens that each process starts with")
  static int tokens = 2;

  @Param("one hop in so many may do a chore")
  static int leisure = 1;

  @Param("most hops go to so many of the first processes, or 0")
  static int crowd = 0;

  @Param("whether all times are whole numbers")
  static boolean ties = false;

  @Param("what one process does now and then")
  static Spoiler spoiler = Spoiler.NONE;

  @Param("time between two such deeds")
  static double period = 7.3;

  static Node[] nodes;
  static long shared;

  sealed interface Event {}

  record Token(long value, String note) implements Event {}

  enum Alarm implements Event {
    RING,
    SPOIL
  }

  static class Node extends Lp<Event> {
    final Deque<TimerId> alarms = new StateDeque<>();
    final List<long[]> hoard = new StateList<>();
    long hash;
    int deeds;

    @Override
    protected void start() {
      for (int i = 0; i < tokens; i++) send(this, 1, new Token(id(), ""));
      if (id() == 0 || spoiler == Spoiler.FINISH) after(period * (1 + id() % 3), Alarm.SPOIL);
    }

    @Override
    protected void on(Event event) {
      hash = hash * 31 + Double.hashCode(now());
      switch (event) {
        case Token(long value, String note) -> pass(random(), value + Objects.hashCode(note));
        case Alarm.RING -> hash++;
        case Alarm.SPOIL -> spoil(nodes[lps - 1]);
      }
    }

    void pass(RandomGenerator random, long value) {
      hash += value;
      String note = random.nextInt(leisure) == 0 ? doChore(random) : null;
      double delay = 1 + (ties ? random.nextInt(2) : random.nextDouble());
      int reach = crowd > 0 && random.nextInt(8) > 0 ? crowd : lps;
      send(nodes[random.nextInt(reach)], delay, new Token(hash, note));
    }

    String doChore(RandomGenerator random) {
      switch (random.nextInt(24)) {
        case 0, 1 -> alarms.addLast(after(random.nextInt(12), Alarm.RING));
        case 2 -> cancel(alarms.pollLast());
        case 3 -> cancel(alarms.pollFirst());
        case 4 -> hoard.add(new long[random.nextInt(100)]);
        case 5 -> hoard.clear();
        case 6 -> send(this, 0, Alarm.RING);
        case 7 -> System.out.println(id() + " has " + hash);
        default -> {}
      }
      return "x".repeat(random.nextInt(1 << random.nextInt(10)));
    }

    void spoil(Node far) {
      boolean last = ++deeds == 3;
      after(period, Alarm.SPOIL);
      switch (spoiler) {
        case SHORT_DELAY -> send(far, 0.3 / deeds, Alarm.RING);
        case NO_DELAY -> send(far, 0, Alarm.RING);
        case PEER -> hash += far.hash++;
        case STATIC -> hash += shared = shared * 31 + hash;
        case THROW -> hash /= last ? 0 : 1;
        case STOP -> {
          if (last) stop();
        }
        case FINISH -> finish();
        case NONE -> {}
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
    long checksum = shared;
    for (Node node : nodes) checksum = checksum * 31 + node.hash + node.hoard.size();
    results.put("checksum", checksum);
  }
}
