import java.util.*;
import org.weftsim.model.*;

/**
 * What each kind of state costs. No LP hears from another, so only the cost of holding state shows.
 */
public class Kinds implements Model {
  enum Kind {
    FIELDS,
    MATRIX,
    OBJECTS,
    RECORDS,
    MAP,
    STRINGS,
    HEAP,
    GARBAGE,
    SHARED
  }

  @Param("what the events work on")
  static Kind kind = Kind.FIELDS;

  @Param("number of LPs")
  static int lps = 256;

  static final int SIZE = 64;
  static final Map<Integer, Item> catalogue = new StateMap<>();
  static Node[] nodes;

  record Tick() {}

  record Item(long number, double weight, String name) {}

  @State
  static class Job implements Comparable<Job> {
    double due;
    long visits;

    Job(double due) {
      this.due = due;
    }

    @Override
    public int compareTo(Job other) {
      return Double.compare(due, other.due);
    }
  }

  static class Node extends Lp<Tick> {
    final int[][] matrix = new int[8][8];
    final List<Job> jobs = new StateList<>();
    final Deque<Item> items = new StateDeque<>();
    final Map<Long, Long> counts = new StateMap<>();
    final Map<String, Job> named = new StateMap<>();
    final Queue<Job> heap = new StatePriorityQueue<>();
    final String[] names = new String[SIZE];
    long seed = id();
    long sum;

    @Override
    protected void start() {
      for (int i = 0; i < SIZE; i++) {
        names[i] = "customer-" + i;
        jobs.add(new Job(roll(1000)));
        items.add(new Item(i, roll(1000), names[i]));
        named.put(names[i], new Job(i));
        heap.add(new Job(roll(1000)));
      }
      send(this, 1 + roll(100) / 100.0, new Tick());
    }

    @Override
    protected void on(Tick tick) {
      switch (kind) {
        case FIELDS -> fields();
        case MATRIX -> matrix();
        case OBJECTS -> objects();
        case RECORDS -> records();
        case MAP -> map();
        case STRINGS -> strings();
        case HEAP -> heap();
        case GARBAGE -> garbage();
        case SHARED -> shared();
      }
      send(this, 1 + roll(100) / 100.0, tick);
    }

    void fields() {
      for (int i = 0; i < SIZE; i++) sum += roll(1000);
    }

    void matrix() {
      for (int i = 0; i < SIZE; i++) sum += matrix[roll(8)][i % 8]++;
    }

    void objects() {
      Job first = jobs.getFirst();
      for (Job job : jobs) if (job.due < first.due) first = job;
      first.due += roll(1000);
      sum += ++first.visits;
    }

    void records() {
      for (Item item : items) if (item.weight() > 500) sum += item.number();
      items.add(new Item(sum % 1000, roll(1000), items.remove().name()));
    }

    void map() {
      for (int i = 0; i < 16; i++) sum += counts.merge(1_000_000L + roll(SIZE), 1L, Long::sum);
    }

    void strings() {
      for (int i = 0; i < 16; i++) sum += ++named.get(names[roll(SIZE)]).visits;
    }

    void heap() {
      for (int i = 0; i < 4; i++) {
        Job job = heap.remove();
        sum += ++job.visits;
        job.due += roll(1000);
        heap.add(job);
      }
    }

    void garbage() {
      for (int i = 0; i < 16; i++) sum += (long) jobs.set(roll(SIZE), new Job(roll(1000))).due;
    }

    void shared() {
      for (int i = 0; i < 16; i++) sum += catalogue.get(roll(1000)).name().length();
    }

    int roll(int sides) {
      seed = seed * 6364136223846793005L + 1442695040888963407L;
      return (int) ((seed >>> 33) % sides);
    }
  }

  @Override
  public void build() {
    for (int i = 0; i < 1000; i++) catalogue.put(i, new Item(i, i, "article-" + i));
    nodes = new Node[lps];
    for (int i = 0; i < lps; i++) nodes[i] = new Node();
  }

  @Override
  public double until() {
    return 30000;
  }

  @Override
  public void report(Results results) {
    long checksum = 0;
    for (Node node : nodes) checksum = checksum * 31 + node.sum;
    results.put("checksum", Long.toHexString(checksum));
  }
}
