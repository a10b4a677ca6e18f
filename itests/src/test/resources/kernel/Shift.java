import org.weftsim.model.*;

/** A quarter of the LPs does nearly all the work, and from time to time another takes over. */
public class Shift implements Model {
  @Param("number of LPs") static int lps = 256;
  @Param("time for which one quarter is busy") static double spell = 500;
  @Param("rounds of arithmetic in a busy LP's event") static int work = 5000;
  @Param("how many times as often a busy LP has an event") static double pace = 1;

  static Site[] sites;

  sealed interface Event {}
  record Tick() implements Event {}
  record Note(long hash) implements Event {}

  static class Site extends Lp<Event> {
    long hash = id() + 1;

    @Override
    protected void start() {
      send(this, random().nextExponential(), new Tick());
    }

    @Override
    protected void on(Event event) {
      if (event instanceof Note(long other)) {
        hash ^= other;
        return;
      }
      boolean busy = 4 * id() / lps == (long) (now() / spell) % 4;
      long value = hash;
      for (int round = busy ? work : 1; round > 0; round--) {
        value = (value ^ value >>> 29) * 0x9e3779b97f4a7c15L + 1;
      }
      hash = value;
      if (random().nextInt(20) == 0) {
        send(sites[random().nextInt(lps)], 1 + random().nextExponential(), new Note(hash));
      }
      send(this, random().nextExponential() / (busy ? pace : 1), event);
    }
  }

  @Override
  public void build() {
    sites = new Site[lps];
    for (int i = 0; i < lps; i++) sites[i] = new Site();
  }

  @Override
  public void report(Results results) {
    long checksum = 0;
    for (Site site : sites) checksum = checksum * 31 + site.hash;
    results.put("checksum", Long.toHexString(checksum));
  }
}
