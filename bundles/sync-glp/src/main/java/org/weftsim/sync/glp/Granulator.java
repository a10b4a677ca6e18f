package org.weftsim.sync.glp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.weftsim.jit.DontOptimize;
import org.weftsim.spi.Granulation;
import org.weftsim.spi.Grouping;
import org.weftsim.spi.Simulation;
import org.weftsim.spi.Survey;

/** Turns each survey of a run into its groups. */
@DontOptimize
final class Granulator implements Granulation {
  /** A group may outweigh an even share by this much. */
  private static final double SLACK = 1.1;

  /** A wait also brings rollbacks and idle time, which cost as much again. */
  private static final double BEARABLE = 0.5;

  private static final double FALLING = 0.4;
  private static final int TANGLED_SURVEYS = 3;
  private static final int TANGLED_WAITS_PER_LP = 8;
  private static final int TANGLED_LIFE = 128;

  private final int lps;
  private final int workers;
  private final Dependencies dependencies;
  private final Lifetimes lifetimes;
  private final int cost;

  private List<Grouping> living = List.of();

  private double lastLoss;
  private boolean wasTangled;
  private int tangledSurveys;
  private long tangledWaits;

  Granulator(Simulation simulation, Dependencies dependencies, Lifetimes lifetimes, int cost) {
    this.lps = simulation.lps();
    this.workers = simulation.workers();
    this.dependencies = dependencies;
    this.lifetimes = lifetimes;
    this.cost = cost;
  }

  @Override
  public List<Grouping> regroup(Survey survey) {
    lifetimes.update(survey.gvt());
    living = living.stream().filter(group -> group.until() > survey.gvt()).toList();
    List<Dependencies.Edge> edges = dependencies.update(survey);
    boolean tangled = isTangled(survey);
    if (!lifetimes.isReady() || (edges.isEmpty() && !tangled)) {
      return living;
    }
    List<List<Integer>> clusters =
        tangled
            ? survey.neighbourhoods().get().stream().filter(all -> all.size() > 1).toList()
            : Clusters.of(
                living.stream().map(Grouping::members).toList(),
                edges,
                survey.load(),
                SLACK * survey.totalLoad() / workers,
                cost);
    Map<Integer, Grouping> byMember = new HashMap<>();
    living.forEach(group -> group.members().forEach(lp -> byMember.put(lp, group)));
    living =
        Regroup.sanitize(clusters, lps, workers, dependencies::interactions).stream()
            .map(
                members ->
                    tangled
                        ? new Grouping(members, lifetimes.untilAtFullSpeed(members, TANGLED_LIFE))
                        : groupOf(members, byMember))
            .toList();
    dependencies.forgetWithin(living);
    return living;
  }

  /** A group that takes in others ends with the first of them, or it could grow for ever. */
  private Grouping groupOf(List<Integer> members, Map<Integer, Grouping> byMember) {
    double until =
        members.stream()
            .map(byMember::get)
            .filter(Objects::nonNull)
            .mapToDouble(Grouping::until)
            .min()
            .orElseGet(() -> lifetimes.until(members));
    return new Grouping(members, until);
  }

  /**
   * Returns whether waiting for peers has long cost more than the other workers can give, whatever
   * groups have formed. Then the model is best run as one group.
   */
  private boolean isTangled(Survey survey) {
    double work = survey.totalLoad() * (double) survey.span() * (workers - 1);
    double loss = work > 0 ? (double) survey.suspensions() * cost / work : 0;
    // While the loss is falling, groups are still finding their members.
    boolean falling = loss < FALLING * lastLoss;
    lastLoss = loss;
    boolean bearable = loss <= BEARABLE;
    tangledSurveys = bearable || falling ? 0 : tangledSurveys + 1;
    tangledWaits = bearable ? 0 : tangledWaits + survey.suspensions();
    // A large model needs many meetings before its groups show.
    boolean proven =
        tangledSurveys >= TANGLED_SURVEYS && tangledWaits >= (long) TANGLED_WAITS_PER_LP * lps;
    if (!proven && !(wasTangled && tangledSurveys > 0)) {
      return false;
    }
    wasTangled = true;
    tangledSurveys = 0;
    tangledWaits = 0;
    return true;
  }
}
