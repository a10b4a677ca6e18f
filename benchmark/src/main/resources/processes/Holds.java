import static org.weftsim.process.Task.*;

import org.weftsim.model.*;
import org.weftsim.process.*;

/** Tasks that do nothing but hold. Steps.java has the same events, written by hand. */
public class Holds implements Model {
  @Param("number of LPs") static int lps = 1024;
  @Param("tasks in each") static int each = 1;
  @Param("whether the tasks can be interrupted") static boolean named = false;

  static class Clock extends Site {
    Task last;
    long ticks;

    @Override
    protected void start() {
      for (int i = 0; i < each; i++) {
        if (named) last = spawn(this::tick);
        else spawn(this::tick);
      }
    }

    void tick() {
      while (true) {
        ticks++;
        hold(random().nextExponential());
        if (ticks < 0) last.interrupt("never");
      }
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
