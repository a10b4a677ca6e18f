import org.weftsim.model.*;

/** Random work in C on lists and buffers, the LP's own and others', and in a library with state. */
public class Shelves implements Model {
  @Param("LPs") static int lps = 6;
  @Param("the share of events that meet another LP") static double meeting = 0.3;

  static final NativeLibrary SHELVES = NativeLibrary.of("ccall/shelves.c");
  static final NativeLibrary LEGACY = NativeLibrary.of("ccall/legacy.c").withStatics();
  static Shelf[] all;
  static Registry registry;

  record Work(long value, NativeBlock from) {}

  /** A passive LP, whose copy of the library's variables everybody shares. */
  static class Registry extends NativeLp<Work> {
    protected void on(Work work) {}

    long ticket(String name) { return callLong(LEGACY, "ticket", name); }
  }

  static class Bystander extends Lp<Work> {
    protected void on(Work work) {}
  }

  static class Shelf extends NativeLp<Work> {
    final NativeBlock root = allocate(32);
    final NativeBlock bulk = allocate(300_000);
    NativeBlock spare = allocate(8);
    long sum;

    protected void start() { send(this, random().nextDouble(), new Work(id(), root)); }

    protected void on(Work work) {
      long value = random().nextLong(1 << 30);
      Shelf other = all[random().nextInt(lps)];
      boolean meets = random().nextDouble() < meeting;
      sum = 31 * sum + (meets ? meet(other, work, value) : alone(value));
      send(random().nextInt(4) == 0 ? other : this, random().nextExponential(), new Work(value, root));
    }

    long alone(long value) {
      switch (random().nextInt(7)) {
        case 0, 1: return callLong(SHELVES, "push", root, value, "item");
        case 2: return callLong(SHELVES, "pop", root);
        case 3: return callLong(SHELVES, "scatter", bulk, bulk.size(), value);
        case 4: return callLong(LEGACY, "ticket", "a,b c");
        case 5:
          free(spare);
          spare = allocate(8 + value % 9000);
          spare.putInt(4, (int) value);
          return spare.getLong(0) + bulk.getByte(value % bulk.size());
        default: return callLong(SHELVES, "say", root, id(), now());
      }
    }

    long meet(Shelf other, Work work, long value) {
      switch (random().nextInt(6)) {
        case 0: return callLong(SHELVES, "visit", root, value);
        case 1: return callLong(SHELVES, "scatter", other.bulk, bulk.size(), value);
        case 2: return other.alone(value);
        case 3: return registry.ticket("x,y");
        case 4: return callLong(LEGACY, "peek", work.from());
        default:
          root.putReference(8, work.from());
          return work.from().getLong(16);
      }
    }

    long checksum() { return sum + callLong(SHELVES, "visit", root, 0L) + callLong(LEGACY, "ticket", ""); }
  }

  public void build() {
    all = new Shelf[lps];
    for (int i = 0; i < lps; i++) {
      all[i] = new Shelf();
      if (i == 1) new Bystander();
    }
    for (int i = 0; i < lps; i++) all[i].root.putReference(8, all[(i + lps / 2) % lps].root);
    registry = new Registry();
  }

  public void report(Results results) {
    long sum = registry.ticket("");
    for (Shelf shelf : all) {
      sum = 31 * sum + shelf.checksum();
      for (long at = 0; at < shelf.bulk.size(); at += 8) sum = 31 * sum + shelf.bulk.getLong(at);
    }
    results.put("checksum", sum);
  }
}
