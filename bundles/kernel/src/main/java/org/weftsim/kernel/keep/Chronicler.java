package org.weftsim.kernel.keep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Chronicle;
import org.weftsim.engine.Settings;
import org.weftsim.kernel.cut.Lineup;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.worker.Stragglers;
import org.weftsim.kernel.worker.Stragglers.Cost;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.memory.Rows;

/** Tells a run's chronicle what only the kernel knows, if the run has one. */
public final class Chronicler {
  private static final int SHOWN = 10;
  private static final String VISITS = "cross-state events";

  private final Team team;
  private final Lineup lineup;
  private final @Nullable Chronicle chronicle;
  private final List<Stragglers> stragglers = new ArrayList<>();
  private final Map<String, String> plugins = new HashMap<>();

  /** Creates the chronicler of a team that has yet to run. */
  public Chronicler(Team team, Lineup lineup, Settings settings) {
    this(team, lineup, settings.attachment(Chronicle.class).orElse(null));
  }

  /** The same, given the chronicle if this team is the one to tell it. */
  public Chronicler(Team team, Lineup lineup, @Nullable Chronicle chronicle) {
    this.team = team;
    this.lineup = lineup;
    this.chronicle = chronicle;
    if (chronicle != null) {
      team.members().forEach(worker -> stragglers.add(worker.tally().watchStragglers()));
      chronicle.watch(
          () ->
              new Chronicle.Reading(
                  team.sum(worker -> worker.tally().undone()), team.stage().heap().usedBytes()));
    }
  }

  /** Notes the plugins that have come in at this cut, which is at a time. */
  public void notePlugins(DoubleSupplier time) {
    if (chronicle == null) {
      return;
    }
    for (Map.Entry<String, String> role : lineup.names().entrySet()) {
      String before = plugins.put(role.getKey(), role.getValue());
      if (before != null && !before.equals(role.getValue())) {
        chronicle.mark(
            time.getAsDouble(), role.getKey() + ": " + before + " to " + role.getValue());
      }
    }
  }

  /** Sums up the causes of rollbacks, at the last cut. */
  public void finish() {
    if (chronicle == null) {
      return;
    }
    Map<Integer, Cost> bySender = new HashMap<>();
    Map<List<String>, Cost> byRoute = new HashMap<>();
    for (Stragglers each : stragglers) {
      each.costs()
          .forEach(
              (source, cost) -> {
                boolean visit = source.sender() == Stragglers.VISITOR;
                String from = visit ? VISITS : classOf(source.sender());
                byRoute.merge(List.of(from, nameOf(source.targetType())), cost, Cost::plus);
                if (!visit) {
                  bySender.merge(source.sender(), cost, Cost::plus);
                }
              });
    }
    chronicle.blame(
        costliest(bySender).map(entry -> culprit(entry.getKey(), entry.getValue())).toList(),
        costliest(byRoute).map(entry -> route(entry.getKey(), entry.getValue())).toList());
  }

  private Chronicle.Culprit culprit(int lp, Cost cost) {
    return new Chronicle.Culprit(lp, classOf(lp), cost.stragglers(), cost.undone());
  }

  private static Chronicle.Route route(List<String> ends, Cost cost) {
    return new Chronicle.Route(ends.getFirst(), ends.getLast(), cost.stragglers(), cost.undone());
  }

  private static <K> Stream<Map.Entry<K, Cost>> costliest(Map<K, Cost> costs) {
    return costs.entrySet().stream()
        .sorted(Comparator.comparingLong(entry -> -entry.getValue().undone()))
        .limit(SHOWN);
  }

  private String classOf(int lp) {
    Worker any = team.members().getFirst();
    return nameOf(Rows.rootType(any.view().row(lp)));
  }

  private String nameOf(int type) {
    return team.stage().program().shapes().name(type);
  }
}
