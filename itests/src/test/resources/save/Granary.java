import java.util.*;
import java.util.regex.Pattern;
import org.weftsim.model.*;

/** Large state that is made in start, and is tied across LPs in every way that a save must keep. */
public class Granary implements Model {
  @Param("LPs") static int lps = 9;
  @Param("longs in each") static int words = 100;
  @Param("links in each chain of records") static int links = 20;
  @Param("whether the model deals its LPs out by their state") static boolean dealt = false;

  /** It equals only itself, so a copy would show. */
  static Pattern rule;
  static Silo[] all;

  /** Made by one LP, and soon known only to others. */
  @State static class Sack {
    Sack below;
    long grain;
  }

  record Receipt(String from, double weight, Sack sack, Receipt earlier) {}

  record Cart(Sack sack, Receipt receipt, Pattern rule) {}

  static class Silo extends Lp<Cart> {
    int district;
    long[] grain;
    Sack top;
    Receipt receipts;
    Pattern ownRule;
    final List<Long> visitors = new StateList<>();

    protected void start() {
      grain = new long[words];
      for (int i = 0; i < words; i++) grain[i] = 31L * i + id();
      for (int i = 0; i < links; i++) receipts = new Receipt("silo " + id(), i / 3.0, null, receipts);
      ownRule = rule;
      send(this, random().nextDouble(), new Cart(null, receipts, rule));
    }

    protected void on(Cart cart) {
      Silo other = all[random().nextInt(lps)];
      grain[random().nextInt(words)] += cart.rule().equals(ownRule) ? 1 : 1000;
      top = cart.sack();
      receipts = cart.receipt();
      // The list's elements move to this LP's stock when it has to grow.
      if (words < 10_000 && other.visitors.size() < 40) other.visitors.add((long) id() << 40);
      Sack sack = new Sack();
      sack.below = random().nextInt(8) == 0 ? null : top;
      sack.grain = grain[0];
      send(other, 1 + random().nextDouble(), new Cart(sack, new Receipt("silo " + id(), now(), sack, receipts), rule));
    }
  }

  public void build() {
    rule = Pattern.compile("wheat|rye");
    all = new Silo[lps];
    for (int i = 0; i < lps; i++) {
      all[i] = new Silo();
      all[i].district = i * 7;
    }
  }

  public int rankOf(int lp, int ranks) { return dealt ? all[lp].district % ranks : -1; }

  public void report(Results results) {
    long sum = 0;
    for (Silo silo : all) {
      sum = 31 * sum + Arrays.hashCode(silo.grain) + silo.visitors.hashCode() + (rule.equals(silo.ownRule) ? 1 : 0);
      for (Sack sack = silo.top; sack != null; sack = sack.below) sum = 31 * sum + sack.grain;
      for (Receipt each = silo.receipts; each != null; each = each.earlier()) {
        sum = 31 * sum + each.from().hashCode() + Double.hashCode(each.weight()) + (each.sack() == null ? 0 : each.sack().grain);
      }
    }
    results.put("sum", sum);
  }
}
