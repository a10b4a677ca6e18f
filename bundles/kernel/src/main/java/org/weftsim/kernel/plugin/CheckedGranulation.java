package org.weftsim.kernel.plugin;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.weftsim.jit.DontOptimize;
import org.weftsim.run.RunFailure;
import org.weftsim.spi.Granulation;
import org.weftsim.spi.Grouping;
import org.weftsim.spi.Meters;
import org.weftsim.spi.Simulation;
import org.weftsim.spi.Survey;
import org.weftsim.spi.SyncPolicy;
import org.weftsim.spi.Synchronization;

/** Stands between the surveys and a sync plugin, and refuses groups that cannot exist. */
@DontOptimize
public final class CheckedGranulation implements Granulation {
  private final Provider plugin;
  private final Granulation granulation;
  private final int lps;
  private final IntUnaryOperator neighbourhood;

  private CheckedGranulation(
      Provider plugin, Granulation granulation, int lps, IntUnaryOperator neighbourhood) {
    this.plugin = plugin;
    this.granulation = granulation;
    this.lps = lps;
    this.neighbourhood = neighbourhood;
  }

  /**
   * Opens a sync plugin, and returns its policy with the groups checked.
   *
   * @param neighbourhood gives the LPs that can be brought together one number, and those of other
   *     ranks a negative one
   */
  public static SyncPolicy open(
      Provider plugin, Simulation simulation, IntUnaryOperator neighbourhood) {
    SyncPolicy policy =
        plugin.call(Synchronization.class, "open", sync -> sync.open(plugin.shown(simulation)));
    Granulation own = policy.granulation();
    return new SyncPolicy(
        policy.inline(),
        policy.sharesLoad(),
        own == null ? null : new CheckedGranulation(plugin, own, simulation.lps(), neighbourhood));
  }

  @Override
  public List<Grouping> regroup(Survey survey) {
    Meters.Timer timer = plugin.sharedTimer("regroup");
    long started = timer.start();
    List<Grouping> groups =
        plugin.call(Object.class, "regroup", _ -> List.copyOf(granulation.regroup(survey)));
    timer.stop(started);
    BitSet grouped = new BitSet();
    groups.forEach(group -> check(group, grouped));
    return groups;
  }

  private void check(Grouping group, BitSet grouped) {
    List<Integer> members = group.members();
    if (members.size() < 2 || Double.isNaN(group.until())) {
      throw mistake("a group needs two members and a time to end at, unlike " + group);
    }
    int before = -1;
    for (int lp : members) {
      if (lp < 0 || lp >= lps) {
        throw mistake("it grouped LP %d, and the LPs are 0 to %d".formatted(lp, lps - 1));
      } else if (grouped.get(lp)) {
        throw mistake("it grouped LP " + lp + " twice");
      } else if (lp < before) {
        throw mistake("LP %d follows LP %d in a group; sort the members".formatted(lp, before));
      }
      int own = neighbourhood.applyAsInt(lp);
      if (own < 0 || own != neighbourhood.applyAsInt(members.getFirst())) {
        throw mistake(
            "LP %d cannot be brought to its group; keep each within one of the survey's neighbourhoods"
                .formatted(lp));
      }
      grouped.set(lp);
      before = lp;
    }
  }

  private RunFailure mistake(String what) {
    return plugin.mistake("regroup", what);
  }
}
