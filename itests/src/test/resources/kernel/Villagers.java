import java.util.*;
import org.weftsim.model.*;

/** Light events that share every kind of state through statics, and fold all they see into a hash. */
public class Villagers implements Model {
  @Param("number of LPs") static int lps = 8;
  @Param("share of events that touch a global") static double sharing = 0.5;
  @Param("whether events put references into globals") static boolean references = true;
  @Param("a parameter that events change") static int tolls = 3;

  enum Season { SOWING, HARVEST }
  record Notice(String text, Well well, List<Integer> seals) {}
  record Call(Object gift) {}

  @State static class Well implements Cloneable {
    final int depth;
    long drawn;
    float level;
    Well next;
    Well(int depth) { this.depth = depth; }
    Well copy() {
      try { return (Well) clone(); } catch (CloneNotSupportedException e) { throw new AssertionError(e); }
    }
  }

  static Villager[] all;
  static Villagers model;
  static long visits;
  static int tickets;
  static double grain;
  static float salt;
  static boolean open;
  static byte bell;
  static char sign = 'a';
  static Season season = Season.SOWING;
  static String cry = "";
  static Long purse = 0L;
  static Notice notice;
  static Well newest;
  static Villager mayor;
  static int[] scrap = new int[2];
  static final Well well = new Well(7);
  static final byte[] fence = new byte[19];
  static final short[] posts = new short[7];
  static final double[][] fields = new double[3][5];
  static final long[] barn = new long[24];
  static final Object[] shelf = new Object[5];
  static final StateList<Integer> queue = new StateList<>();
  static final StateDeque<String> news = new StateDeque<>();
  static final StateMap<Integer, Integer> debts = new StateMap<>();
  static final Tally waits = new Tally();

  long births;

  static class Villager extends Lp<Call> {
    long hash;
    final long[] store = barn;

    @Override protected void start() {
      barn[id() % barn.length] = id();
      after(1, new Call(null));
    }

    @Override protected void on(Call call) {
      see(call.gift() instanceof Well given ? given.depth : 0);
      if (random().nextDouble() < sharing) {
        for (int i = roll(3); i >= 0; i--) {
          if (references && roll(3) == 0) pass(); else count();
        }
      }
      if (roll(200) == 0) System.out.println(now() + " " + id() + " " + hash);
      send(all[roll(lps)], roll(4) * 0.5, new Call(references && roll(8) == 0 ? newest : null));
    }

    void count() {
      switch (roll(22)) {
        case 0 -> visits++;
        case 1 -> see(tickets++);
        case 2 -> grain += random().nextDouble() * Math.pow(10, roll(12));
        case 3 -> { salt -= random().nextFloat(); salt += roll(2) == 0 ? 1e6f : -1e6f; }
        case 4 -> see(visits + Double.hashCode(grain) + Float.hashCode(salt));
        case 5 -> { open = !open; bell += 77; sign++; see((open ? bell : sign) + tolls--); }
        case 6 -> season = season == Season.SOWING ? Season.HARVEST : Season.SOWING;
        case 7 -> { fence[roll(19)] -= 3; see(fence[roll(19)] + posts[roll(7)]++); }
        case 8 -> fields[roll(3)][roll(5)] += now() / 3;
        case 9 -> see(Arrays.hashCode(fields[roll(3)]));
        case 10 -> System.arraycopy(barn, roll(8), barn, roll(8), roll(16));
        case 11 -> Arrays.fill(barn, roll(10), 10 + roll(4), hash);
        case 12 -> { for (int i = 0; i < store.length; i += 5) store[i] += i + id(); }
        case 13 -> { for (int i = roll(20); i < store.length; i++) hash += store[i]; }
        case 14 -> { well.drawn += well.depth; well.level -= 0.1f; model.births++; }
        case 15 -> see(well.drawn + Float.hashCode(well.level) + model.births);
        case 16 -> waits.add(now() % 7);
        case 17 -> Arrays.sort(posts);
        case 18 -> System.arraycopy(new byte[] {(byte) hash, 2, 3}, 0, fence, roll(16), 3);
        case 19 -> { visits += 2; see(visits); visits -= id(); }
        case 20 -> { for (int i = roll(150); i > 0; i--) grain += 0.1; }
        default -> { if (roll(30) == 0) visits += well.copy().drawn + ++visits % 3; }
      }
    }

    void pass() {
      switch (roll(13)) {
        case 0 -> cry = "hear " + hash;
        case 1 -> see(cry.hashCode() + purse);
        case 2 -> purse += hash >> roll(64);
        case 3 -> notice = new Notice("n" + id(), newest, List.of(roll(9), id()));
        case 4 -> see(notice == null ? 0 : notice.hashCode());
        case 5 -> { Well dug = new Well(roll(99)); dug.next = roll(3) == 0 ? null : newest; newest = dug; }
        case 6 -> { for (Well at = newest; at != null; at = at.next) see(at.depth + at.drawn++); }
        case 7 -> { if (mayor != null) mayor.hash++; mayor = this; }
        case 8 -> { see(scrap[1]++); if (roll(3) == 0) scrap = new int[] {id(), roll(9)}; }
        case 9 -> { see(Objects.hashCode(shelf[roll(5)])); shelf[roll(5)] = roll(2) == 0 ? newest : "s" + hash; }
        case 10 -> { queue.add(id()); if (queue.size() > 12) see(queue.remove(roll(5))); }
        case 11 -> { news.addLast(cry); if (news.size() > 5) see(news.removeFirst().length()); }
        default -> { see(debts.merge(roll(20), 1, Integer::sum)); debts.remove(roll(20)); }
      }
    }

    void see(long value) { hash = hash * 1_000_003 + value; }

    int roll(int sides) { return random().nextInt(sides); }
  }

  @Override public void build() {
    model = this;
    all = new Villager[lps];
    for (int i = 0; i < lps; i++) all[i] = new Villager();
    for (int i = 0; i < 9; i++) queue.add(i);
    debts.put(1, 1);
  }

  @Override public void report(Results results) {
    results.put("hash", Arrays.stream(all).mapToLong(each -> each.hash).reduce(0, (a, b) -> 31 * a + b));
    results.put("numbers", Arrays.deepToString(new Object[] {
        visits, tickets, grain, salt, open, bell, (int) sign, season, tolls, births, fence, posts,
        fields, barn, scrap, well.drawn, well.level, waits.mean()}));
    results.put("things", cry + purse + queue + news + debts);
  }
}
