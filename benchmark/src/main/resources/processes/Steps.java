import org.weftsim.model.*;

/** The events of Holds.java, written by hand. */
public class Steps implements Model {
  @Param("number of LPs") static int lps = 1024;

  enum Signal { TICK }

  static class Clock extends Lp<Signal> {
    long ticks;

    @Override
    protected void start() {
      send(this, 0, Signal.TICK);
    }

    @Override
    protected void on(Signal signal) {
      ticks++;
      send(this, random().nextExponential(), signal);
    }
  }

  final Clock[] clocks = new Clock[lps];

  @Override
  public void build() {
    for (int i = 0; i < lps; i++) clocks[i] = new Clock();
  }

  @Override
  public void report(Results results) {
    long checksum = 0;
    for (Clock clock : clocks) checksum = 31 * checksum + clock.ticks;
    results.put("checksum", checksum);
  }
}
