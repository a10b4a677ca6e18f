package org.weftsim.kernel.balance;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weftsim.jit.DontOptimize;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.memory.LongStack;
import org.weftsim.spi.Granulation;
import org.weftsim.spi.Grouping;
import org.weftsim.spi.Survey;
import org.weftsim.spi.SyncPolicy;

/** Turns each survey into groups, through the sync plugin, and into moves. */
@DontOptimize
final class Planner {
  private static final double UNEVEN = 1.15;

  /** One uneven survey may be chance. */
  private static final int PATIENCE = 2;

  private final SyncPolicy policy;
  private final Placement placement;
  private final int workers;
  private final boolean movable;
  private final LpLoads loads;
  private int uneven;

  Planner(SyncPolicy policy, Placement placement, int workers, boolean movable) {

    this.policy = policy;
    this.placement = placement;
    this.workers = workers;
    this.movable = movable;
    this.loads = new LpLoads(placement.lps());
  }

  Survey sumUp(
      List<LongStack> samples,
      List<Survey.Dependency> met,
      long suspensions,
      long nanos,
      long span,
      double gvt) {
    loads.add(samples, span);
    uneven = loads.imbalance(placement, workers) > UNEVEN ? uneven + 1 : 0;
    met.removeIf(pair -> !canJoin(placement.workerOf(pair.lp()), placement.workerOf(pair.peer())));
    return new Survey(
        nanos, span, gvt, met, suspensions, loads::of, loads.total(), this::neighbourhoods);
  }

  /** Returns whether the next survey may lead to moves that share the load. */
  boolean suspectsImbalance() {
    return uneven > 0 && sharesLoad();
  }

  private boolean sharesLoad() {
    return policy.sharesLoad() && movable;
  }

  private List<List<Integer>> neighbourhoods() {
    return List.copyOf(
        IntStream.range(0, placement.lps())
            .filter(lp -> placement.workerOf(lp) < workers)
            .boxed()
            .collect(Collectors.groupingBy(lp -> movable ? 0 : placement.workerOf(lp)))
            .values());
  }

  private boolean canJoin(int worker, int other) {
    return worker < workers && other < workers && (movable || worker == other);
  }

  List<Grouping> regroup(Survey survey) {
    Granulation granulation = policy.granulation();
    return granulation == null ? List.of() : granulation.regroup(survey);
  }

  /** Returns the placement for a cut, if the change from some groups to others needs one. */
  Optional<Placement> migration(List<Grouping> before, List<Grouping> after, double gvt) {
    Set<Grouping> kept = Set.copyOf(after);
    boolean needed =
        after.stream().anyMatch(this::isScattered)
            || before.stream().anyMatch(group -> group.until() > gvt && !kept.contains(group));
    if (!needed && !(sharesLoad() && uneven >= PATIENCE)) {
      return Optional.empty();
    }
    uneven = 0;
    LoadBalancer balance = new LoadBalancer(placement, workers, after, loads::of);
    Optional<Placement> better = sharesLoad() ? balance.better() : Optional.empty();
    return needed ? Optional.of(better.orElseGet(balance::gathered)) : better;
  }

  private boolean isScattered(Grouping group) {
    int worker = placement.workerOf(group.members().getFirst());
    return group.members().stream().anyMatch(lp -> placement.workerOf(lp) != worker);
  }
}
