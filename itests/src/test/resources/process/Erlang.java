import static org.weftsim.process.Task.*;

import org.weftsim.model.*;
import org.weftsim.process.*;

/** An M/M/3 queue at an offered load of 2.4. */
public class Erlang extends Site implements Model {
  final Servers desks = new Servers(3).warmUp(100);
  final Tally delayed = new Tally().warmUp(100);

  @Override
  protected void start() {
    spawn(() -> {
      while (true) {
        hold(random().nextExponential() / 2.4);
        spawn(this::visit);
      }
    });
  }

  void visit() {
    double came = now();
    try (Claim claim = desks.acquire()) {
      delayed.add(now() > came ? 1 : 0);
      hold(random().nextExponential());
    }
  }

  @Override
  public void build() {}

  @Override
  public void report(Results results) {
    results.put("chance", delayed.mean());
    results.put("wait", desks.waits().mean());
    results.put("line", desks.waiting().mean());
    results.put("utilisation", desks.utilisation());
  }
}
