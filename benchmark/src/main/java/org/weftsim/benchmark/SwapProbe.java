package org.weftsim.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.models.pcs.Pcs;
import org.weftsim.run.Role;
import org.weftsim.run.Run;
import org.weftsim.run.Steering;
import org.weftsim.scheduler.ltf.LtfScheduler;

/** Swaps each role's plugins in turn while {@code pcs} runs, in a process of its own. */
public final class SwapProbe {
  private SwapProbe() {}

  /**
   * Takes SWAPS TIME: the swaps for each role, from that time on. Prints each role with its
   * milliseconds.
   */
  public static void main(String[] words) throws IOException, InterruptedException {
    Bench bench = new Bench();
    // A swap needs a second provider, and costs the same if that is a second copy.
    bench.add(Role.SCHEDULER, "ltf-again", new LtfScheduler(Map.of()));
    Run run = bench.start(Pcs.class, Map.of(), Double.POSITIVE_INFINITY, Map.of());
    Steering steering = run.steering().orElseThrow();
    steering.runTo(Double.parseDouble(words[1]));
    steering.awaitHalt();
    steering.runTo(Double.POSITIVE_INFINITY);
    for (Role role : Role.values()) {
      List<Provider> plugins = bench.plugins(role);
      System.out.print(role.word());
      for (int swap = 1; swap <= Integer.parseInt(words[0]); swap++) {
        // The workers build up a history, which the swap then has to deal with.
        Thread.sleep(100);
        long began = System.nanoTime();
        steering.choose(role.word(), plugins.get(swap % plugins.size()).name());
        System.out.print(" " + (System.nanoTime() - began) / 1e6);
      }
      System.out.println();
    }
    run.interrupt();
  }
}
