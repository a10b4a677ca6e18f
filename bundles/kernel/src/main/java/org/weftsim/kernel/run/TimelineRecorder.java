package org.weftsim.kernel.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.timewarp.Stragglers;
import org.weftsim.kernel.timewarp.Stragglers.Cost;
import org.weftsim.memory.Rows;
import org.weftsim.run.Timeline;

/** Tells a run's timeline what only the kernel knows, if the run has one. */
final class TimelineRecorder {
  private static final int SHOWN = 10;
  private static final String VISITS = "cross-state events";

  private final @Nullable Timeline timeline;
  private final List<Stragglers> stragglers = new ArrayList<>();
  private final Map<String, String> choices = new HashMap<>();
  private final Map<Integer, Cost> bySender = new HashMap<>();
  private final Map<List<String>, Cost> byRoute = new HashMap<>();
  private final Map<Integer, String> senderClasses = new HashMap<>();

  /** Null while the state is on the Java heap. */
  private @Nullable Workers workers;

  private LongSupplier undone = () -> 0;

  TimelineRecorder(@Nullable Timeline timeline) {
    this.timeline = timeline;
  }

  /** Follows workers that have yet to run, given the events of their aborted windows. */
  void watch(Workers next, LongSupplier inWindows) {
    if (timeline == null) {
      return;
    }
    long before = undone.getAsLong();
    LongSupplier all =
        () -> before + inWindows.getAsLong() + next.sum(worker -> worker.counts().undone());
    workers = next;
    undone = all;
    next.all().forEach(worker -> stragglers.add(worker.counts().watchStragglers()));
    timeline.watch(() -> new Timeline.Reading(all.getAsLong(), next.context().heap().usedBytes()));
  }

  /** Notes the plugins or the mode that have come in at this cut, which is at a time. */
  void note(Supplier<Map<String, String>> byRole, DoubleSupplier time) {
    if (timeline == null) {
      return;
    }
    for (Map.Entry<String, String> role : byRole.get().entrySet()) {
      String before = choices.put(role.getKey(), role.getValue());
      if (before != null && !before.equals(role.getValue())) {
        timeline.mark(time.getAsDouble(), role.getKey() + ": " + before + " to " + role.getValue());
      }
    }
  }

  /** Sums up the causes of rollbacks so far, at the last cut before the stocks go. */
  void leaveStocks() {
    if (timeline == null || workers == null) {
      return;
    }
    for (Stragglers each : stragglers) {
      each.costs()
          .forEach(
              (source, cost) -> {
                boolean visit = source.sender() == Stragglers.VISITOR;
                String from = visit ? VISITS : classOf(source.sender());
                byRoute.merge(List.of(from, nameOf(source.targetType())), cost, Cost::plus);
                if (!visit) {
                  bySender.merge(source.sender(), cost, Cost::plus);
                  senderClasses.put(source.sender(), from);
                }
              });
    }
    timeline.blame(
        costliest(bySender).map(entry -> culprit(entry.getKey(), entry.getValue())).toList(),
        costliest(byRoute).map(entry -> route(entry.getKey(), entry.getValue())).toList());
    timeline.nameLps(lpClasses());
    long total = undone.getAsLong();
    undone = () -> total;
    stragglers.clear();
    workers = null;
    timeline.watch(() -> new Timeline.Reading(total, Timeline.javaHeapBytes()));
  }

  private Timeline.Culprit culprit(int lp, Cost cost) {
    return new Timeline.Culprit(
        lp, senderClasses.getOrDefault(lp, ""), cost.stragglers(), cost.undone());
  }

  private static Timeline.Route route(List<String> ends, Cost cost) {
    return new Timeline.Route(ends.getFirst(), ends.getLast(), cost.stragglers(), cost.undone());
  }

  private static <K> Stream<Map.Entry<K, Cost>> costliest(Map<K, Cost> costs) {
    return costs.entrySet().stream()
        .sorted(Comparator.comparingLong(entry -> -entry.getValue().undone()))
        .limit(SHOWN);
  }

  /** Returns the classes of all LPs, in a form that outlasts the stocks. */
  private IntFunction<Optional<String>> lpClasses() {
    char[] types = new char[Objects.requireNonNull(workers).context().heap().lps()];
    Map<Integer, String> names = new HashMap<>();
    for (int lp = 0; lp < types.length; lp++) {
      types[lp] = (char) typeOf(lp);
      names.computeIfAbsent((int) types[lp], this::nameOf);
    }
    return lp ->
        Optional.ofNullable(lp >= 0 && lp < types.length ? names.get((int) types[lp]) : null);
  }

  private String classOf(int lp) {
    return nameOf(typeOf(lp));
  }

  private int typeOf(int lp) {
    return Rows.rootType(Objects.requireNonNull(workers).all().getFirst().view().row(lp));
  }

  private String nameOf(int type) {
    return Objects.requireNonNull(workers).context().program().shapes().name(type);
  }
}
