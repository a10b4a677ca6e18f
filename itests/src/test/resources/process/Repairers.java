import static org.weftsim.process.Task.*;

import org.weftsim.model.*;
import org.weftsim.process.*;

/** Ten machines, each an LP, that share two repairers. */
public class Repairers implements Model {
  static final Servers repairers = new Servers(2);

  static class Machine extends Site {
    @Override
    protected void start() {
      spawn(this::work);
    }

    void work() {
      while (true) {
        hold(10 * random().nextExponential());
        try (Claim claim = repairers.acquire()) {
          hold(2 * random().nextExponential());
        }
      }
    }
  }

  @Override
  public void build() {
    for (int i = 0; i < 10; i++) new Machine();
  }

  @Override
  public void report(Results results) {
    results.put("down", repairers.busy().mean() + repairers.waiting().mean());
  }
}
