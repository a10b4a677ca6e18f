import java.time.DayOfWeek;
import java.util.*;
import org.weftsim.model.*;

/** Keeps one of every sort of value that a save can hold, in state, statics and pending events. */
public class Menagerie implements Model {
  @Param("number of keepers") static int keepers = 3;
  @Param("a text that only the save remembers") static String motto = "none";
  @Param("a constant that only the save remembers") static Mood mood = Mood.CALM;
  @Param("a library's constant") static DayOfWeek opening = DayOfWeek.MONDAY;

  static final long[] TABLE = new long[3];
  static Keeper[] all;
  static Double rate;

  static {
    System.out.println("initialized");
  }

  enum Mood { CALM, WILD { @Override public String toString() { return "wild"; } } }

  record Nothing() {}
  record Point(byte b, short s, char c, int i, long l, float f, double d, boolean z) {}
  record Parcel(String text, List<Object> parts, Point at, Cage cage, int[] counts, Keeper from) {}

  @State
  static class Cage {
    Cage next;
    Object held;
  }

  @State
  static class Tank extends Cage {
    short litres;
  }

  final Cage shared = new Cage();

  static class Keeper extends Lp<Object> {
    final List<Object> list = new StateList<>();
    final Deque<TimerId> timers = new StateDeque<>();
    final Map<Object, Cage> map = new StateMap<>();
    final Tally waits = new Tally();
    final int[] counts = new int[3];
    final boolean[] flags = new boolean[3];
    final String[][] names = {{"a", null}, {"\u03bb"}};
    final Cage common;
    Cage cage = new Tank();
    long hash;

    Keeper(Cage common) {
      this.common = common;
      cage.next = cage;
    }

    @Override
    protected void start() {
      send(this, id(), Mood.WILD);
      send(this, 1e9, opening);
      send(this, Double.POSITIVE_INFINITY, new Nothing());
    }

    @Override
    protected void on(Object event) {
      if (event instanceof Parcel parcel) {
        hash = hash * 31 + parcel.text().length() + parcel.parts().hashCode() + parcel.at().hashCode();
        parcel.counts()[id() % 3]++;
        map.put(parcel.at(), parcel.cage());
        if (map.size() > 3) map.remove(map.keySet().iterator().next());
      } else if (event == Mood.WILD) {
        round(random().nextInt(100));
      } else {
        hash++;
      }
    }

    void round(int n) {
      Point at = new Point((byte) -n, (short) n, (char) n, n, -n, n / 3f, n / 7.0, n % 2 == 0);
      List<Object> parts =
          List.of(n, 1 << 30, -1L, 1L << 40, 0.5f, -0.0, true, 'x', (byte) 1, (short) 2, mood,
              opening, new Nothing(), ImmutableByteArray.of((byte) n), ImmutableIntArray.of(n, n),
              ImmutableLongArray.of(), ImmutableDoubleArray.of(rate), List.of(motto));
      list.clear();
      list.add(parts);
      list.add(Arrays.asList(null, at).stream().toList());
      cage.held = new Cage();
      flags[n % 3] ^= true;
      waits.add(n);
      timers.addFirst(after(2 + n % 5, new Nothing()));
      if (timers.size() > 2) cancel(timers.pollLast());
      send(all[n % all.length], 1.5, new Parcel("\u03bb" + n, parts, at, cage, counts, this));
      send(this, 1, Mood.WILD);
      if (n % 10 == 0) System.out.println(id() + " drew " + n + " at " + now());
    }

    String describe() {
      return hash + " " + list + " " + timers.size() + timers.hashCode() + " " + map + " "
          + map.keySet().stream().allMatch(map::containsKey) + Arrays.toString(counts)
          + Arrays.toString(flags) + Arrays.deepToString(names) + (cage.next == cage) + cage.held
          + " " + waits + " " + random().nextInt();
    }
  }

  @Override
  public void build() {
    TABLE[1] = 42;
    rate = 0.25;
    all = new Keeper[keepers];
    for (int i = 0; i < keepers; i++) all[i] = new Keeper(shared);
  }

  @Override
  public void report(Results results) {
    for (Keeper keeper : all) results.put("keeper " + keeper.id(), keeper.describe());
    results.put("statics", motto + mood + opening + rate + TABLE[1] + (all[0].common == shared));
    results.put("newcomer", new Cage().hashCode());
  }
}
