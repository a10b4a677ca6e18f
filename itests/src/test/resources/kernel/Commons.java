import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weftsim.model.*;

/** LPs that share all that can be shared, with no lookahead and many ties. */
public class Commons implements Model {
  @Param("the number of LPs")
  static int lps = 40;

  @Param("the length of each LP's ledger")
  static int words = 600;

  @Param("events in a thousand that read the shared statistics")
  static int curiosity = 0;

  @Param("the turns after which an LP finishes")
  static int enough = 1000;

  @Param("whether events touch other LPs and written statics")
  static boolean meddling = true;

  @Param("steps of arithmetic in each start")
  static int preparation = 0;

  static Farmer[] farmers;
  static final Tally yields = new Tally().warmUp(2);
  static final Histogram sizes = new Histogram(0, 1, 8).warmUp(3);
  static final Level herd = new Level();
  static final TimeSeries prices = new TimeSeries(0.5);
  static final long[] board = new long[32];
  static double harvest;
  static float weight;
  static int visits;
  static int lost;
  static int nextLot;

  record Turn(long lot) {}

  static class Farmer extends Lp<Turn> {
    final long[] ledger = new long[words];
    List<Long> barn = new ArrayList<>();
    long purse = id();
    int turns;
    TimerId alarm;

    @Override
    protected void start() {
      for (int i = 0; i < preparation; i++) {
        purse = (purse ^ purse >>> 29) * 6364136223846793005L + i;
      }
      if (meddling) {
        farmers[(id() * 7 + 3) % lps].purse ^= purse * 31 + 1;
      }
      yields.add(id());
      harvest += 1.0 / (id() + 1);
      send(this, random().nextInt(4) * 0.25, new Turn(id()));
    }

    @Override
    protected void on(Turn turn) {
      purse = purse * 31 + turn.lot();
      ledger[random().nextInt(words)] += purse;
      if (turn.lot() < 0) {
        return;
      }
      double draw = random().nextDouble();
      yields.add(draw);
      sizes.add(draw);
      prices.add(draw * 3);
      if (random().nextInt(8) == 0) {
        herd.set(turns);
      } else {
        herd.add(draw - 0.5);
      }
      harvest += draw / 3;
      weight += (float) draw;
      visits++;
      if (meddling) {
        meddle(farmers[random().nextInt(lps)]);
      }
      if (random().nextInt(1000) < curiosity) {
        purse += Double.doubleToLongBits(random().nextBoolean() ? herd.value() : sizes.mean());
      }
      if (++turns == enough) {
        finish();
      }
      double delay = random().nextBoolean() ? random().nextInt(3) * 0.5 : 2 * draw;
      send(farmers[random().nextInt(lps)], delay, new Turn(purse >>> 1));
    }

    void meddle(Farmer other) {
      switch (random().nextInt(12)) {
        case 0 -> purse ^= other.purse;
        case 1 -> other.ledger[random().nextInt(words)] ^= purse;
        case 2 -> other.barn.add(purse);
        case 3 -> barn = new ArrayList<>(List.of(purse, (long) barn.size()));
        case 4 -> board[random().nextInt(board.length)] = purse;
        case 5 -> purse += board[random().nextInt(board.length)];
        case 6 -> purse += nextLot++;
        case 7 -> other.ring();
        case 8 -> cancel(other.alarm);
        case 9 -> lost += mislay();
        case 10 -> System.out.println(now() + " " + id() + " " + purse);
        default -> {
          if (random().nextInt(20) == 0) {
            for (Farmer each : farmers) {
              purse += each.turns;
            }
          }
        }
      }
    }

    void ring() {
      alarm = after(random().nextInt(4) * 0.5, new Turn(-1));
    }

    int mislay() {
      lost += 100;
      return 1;
    }
  }

  @Override
  public void build() {
    farmers = new Farmer[lps];
    for (int i = 0; i < lps; i++) {
      farmers[i] = new Farmer();
    }
  }

  @Override
  public double until() {
    return 40;
  }

  @Override
  public void report(Results results) {
    long checksum = 31L * (31L * visits + lost) + nextLot;
    for (Farmer farmer : farmers) {
      checksum = 31 * (31 * checksum + farmer.purse) + farmer.barn.hashCode();
      checksum += Arrays.hashCode(farmer.ledger);
    }
    results.put("checksum", checksum + Arrays.hashCode(board));
    results.put("harvest", harvest);
    results.put("weight", (double) weight);
    results.put("yields", yields);
    results.put("sizes", sizes);
    results.put("herd", herd);
    results.put("prices", prices);
  }
}
