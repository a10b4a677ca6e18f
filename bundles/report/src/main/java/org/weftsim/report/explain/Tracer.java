package org.weftsim.report.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.SimulationThread;
import org.weftsim.engine.TaskEvent;
import org.weftsim.run.ClassLabels;
import org.weftsim.run.EventObserver;

/**
 * Measures a run of a program with probes. It traces stretches of events, which it keeps spread
 * evenly over a run of any length, and times the events between them.
 */
public final class Tracer implements EventObserver {
  /** The first stretches are short, and so are the gaps after them, since the run may be too. */
  private static final List<Integer> FIRST_STRETCHES = List.of(1 << 12, 1 << 15);

  private static final int FIRST_GAP = 1 << 10;
  private static final int CLOSE_STRETCHES = 5;

  private static final int EVENTS = 1 << 17;
  private static final int MOST_LOAD = 1 << 20;
  private static final int MOST_STRETCHES = 12;

  /** The classes of LP and of event, and an enum constant's ordinal. */
  private record KindKey(Class<?> lp, Class<?> event, int ordinal) {}

  private final long mostEvents;
  private final long mostNanos;
  private final LongSupplier clock;
  private final long clockNanos;
  private final Causes causes = new Causes();
  private final Map<KindKey, EventKind> kinds = new HashMap<>();
  private final Map<String, EventKind> kindsByName = new LinkedHashMap<>();
  private final List<Stretch> stretches = new ArrayList<>();
  private @Nullable Dependencies tracing;
  private @Nullable EventKind running;
  private int lps;
  private long events;

  /** The number of the event at which tracing next starts or stops. */
  private long turn;

  /** The events from the start of a stretch to that of the next, in lengths of a stretch. */
  private long period = 6;

  private long agedAt = 1;
  private long startedAt;
  private long timedFrom;

  /** Creates one that follows a run to its end, with a clock in nanoseconds. */
  public Tracer(LongSupplier clock) {
    this(clock, Long.MAX_VALUE, Duration.ofNanos(Long.MAX_VALUE));
  }

  /** Creates one that ends the run after so many events, or once they have taken so long. */
  public Tracer(LongSupplier clock, long mostEvents, Duration longest) {
    this.clock = clock;
    this.clockNanos = clockNanos(clock);
    this.mostEvents = mostEvents;
    this.mostNanos = longest.toNanos();
  }

  /** Returns what the events show, once the run's thread has ended; nothing if there were none. */
  public Optional<Explanation> explain() {
    tracing = null;
    return events == 0
        ? Optional.empty()
        : Optional.of(
            new Analysis(
                    new Sample(stretches, List.copyOf(kindsByName.values()), events),
                    causes.all(),
                    lps)
                .explain());
  }

  @Override
  public void starting(LpBase<?> lp) {
    lps++;
    begin(lp, null, 0);
    timedFrom = clock.getAsLong();
  }

  @Override
  public void running(LpBase<?> lp, Object event, double time, int sender, long count) {
    begin(lp, event, time);
    if (tracing != null) {
      tracing.receive(event, sender, count);
    }
    timedFrom = clock.getAsLong();
  }

  @Override
  public void sent(int from, int to, long count, double delay, Object event) {
    if (tracing != null) {
      tracing.sent(from, to, count, delay, event);
    }
  }

  @Override
  public void changed(int lp) {
    if (tracing != null) {
      tracing.changed(lp);
    }
  }

  @Override
  public boolean hasEnough() {
    return events - lps >= mostEvents || timedFrom - startedAt > mostNanos;
  }

  @Override
  public void ended() {
    endEvent();
    trace(null);
  }

  private void begin(LpBase<?> lp, @Nullable Object event, double time) {
    endEvent();
    if (events == 0) {
      startedAt = clock.getAsLong();
    }
    if (events == turn || (tracing != null && tracing.load() > MOST_LOAD)) {
      if (tracing == null) {
        beginStretch();
      } else {
        endStretch();
      }
    }
    if (events == 2 * agedAt) {
      agedAt = events;
      kindsByName.values().forEach(EventKind::age);
    }
    EventKind kind = kindOf(lp, event);
    kind.events++;
    events++;
    running = kind;
    if (tracing != null) {
      tracing.begin(kind, lp.id(), time);
    }
  }

  /** An event's time runs until the next begins, so it includes the engine's queue. */
  private void endEvent() {
    if (running != null && tracing != null) {
      running.traced((double) tracing.end());
    } else if (running != null) {
      running.timed(Math.max(0, clock.getAsLong() - timedFrom - clockNanos));
    }
    running = null;
  }

  private void beginStretch() {
    if (stretches.size() == MOST_STRETCHES) {
      // The short first one goes first.
      for (int i = MOST_STRETCHES - 2; i >= 0; i -= 2) {
        stretches.remove(i);
      }
      period *= 2;
    }
    stretches.add(new Stretch(events));
    turn =
        events
            + (stretches.size() > FIRST_STRETCHES.size()
                ? EVENTS
                : FIRST_STRETCHES.get(stretches.size() - 1));
    trace(new Dependencies(stretches.getLast(), causes));
  }

  private void endStretch() {
    Stretch last = stretches.getLast();
    turn =
        events
            + (last.first == 0
                ? FIRST_GAP
                : (stretches.size() < CLOSE_STRETCHES ? 1 : period - 1) * last.size);
    trace(null);
  }

  private void trace(@Nullable Dependencies next) {
    tracing = next;
    SimulationThread.current().probe = next;
  }

  private EventKind kindOf(LpBase<?> lp, @Nullable Object event) {
    KindKey key =
        new KindKey(
            lp.getClass(),
            event == null ? Void.class : event.getClass(),
            event instanceof Enum<?> constant ? ordinalOf(constant) : 0);
    EventKind kind = kinds.get(key);
    if (kind == null) {
      String lpClass = nameOf(lp.getClass());
      String name =
          switch (event) {
            case null -> null;
            case TaskEvent _ -> "tasks";
            case Enum<?> constant -> constant.name();
            default -> nameOf(event.getClass());
          };
      kind =
          kindsByName.computeIfAbsent(
              lpClass + " " + name,
              _ ->
                  new EventKind(
                      kindsByName.size(),
                      lpClass,
                      name,
                      causes.of(Explanation.Kind.BUSY_LP, lpClass)));
      kinds.put(key, kind);
    }
    return kind;
  }

  @SuppressWarnings("EnumOrdinal") // It only tells the constants of one run apart.
  private static int ordinalOf(Enum<?> constant) {
    return constant.ordinal();
  }

  static String nameOf(Class<?> type) {
    return ClassLabels.of(type.getTypeName());
  }

  /** Returns what reading the clock adds to a time. */
  private static long clockNanos(LongSupplier clock) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 20_000; i++) {
      long before = clock.getAsLong();
      least = Math.min(least, clock.getAsLong() - before);
    }
    return least;
  }
}
