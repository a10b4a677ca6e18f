package org.weftsim.report.explain;

import static org.weftsim.report.explain.Stretch.NONE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Probe;
import org.weftsim.engine.Probe.Access;
import org.weftsim.engine.Storage;
import org.weftsim.report.explain.Explanation.Kind;
import org.weftsim.report.explain.Ownership.Known;

/**
 * Traces one stretch. An event waits for the one that sent it, for the last of its LP, and for
 * those that have touched its LP since. It waits for the events of each LP that it touches, and for
 * those whose writes to a global it reads. A sum or an update of a statistic reads nothing.
 */
final class Dependencies implements Probe {
  /** What queueing and delivering an event count as. */
  private static final int EVENT_STEPS = 100;

  private static final Integer EVERY_ELEMENT = ALL;

  /** Stands for the set of an array's elements, which a write to any of them adds to. */
  private static final Object SOME_ELEMENT = new Object();

  /** An event that later ones may have to wait for, in a list of such. */
  private record Use(int event, Cause cause, @Nullable String line, @Nullable Use next) {}

  /** A field or an element of a global. */
  static final class Variable {
    /** The last write, and the sums since. */
    private @Nullable Use writes;

    private boolean summed;
    private int reader = NONE;
  }

  /** What has last happened to an LP. */
  private static final class History {
    int own = NONE;
    @Nullable Use writer;
    @Nullable Use readers;

    /** The latest touch of the LP itself, and that of an object which it has sent. */
    @Nullable Use direct;

    @Nullable Use carried;
  }

  private final Stretch stretch;
  private final Causes causes;
  private final Ownership objects = new Ownership();
  private final Map<Long, Use> sends = new HashMap<>();
  private @Nullable History[] histories = new History[256];
  private int uses;
  private int event = NONE;
  private int running;
  private long steps;
  private int deferring;
  private @Nullable String line;

  Dependencies(Stretch stretch, Causes causes) {
    this.stretch = stretch;
    this.causes = causes;
  }

  /** Returns about how many things it has had to remember. */
  int load() {
    return stretch.waits + uses + objects.size();
  }

  /** Begins an event or a start. */
  void begin(EventKind kind, int lp, double time) {
    event = stretch.add(kind.id, lp, time);
    running = lp;
    steps = EVENT_STEPS;
    stretch.steps[event] = EVENT_STEPS;
    deferring = 0;
    line = null;
    History history = history(lp);
    if (history.own != NONE) {
      stretch.await(history.own, kind.order.id, kind.order.id);
    }
    history.own = event;
  }

  /** Goes on with an event that is no start. */
  void receive(Object payload, int sender, long count) {
    Use send = sends.remove(keyOf(sender, count));
    if (send == null) {
      objects.payload(sender, payload, false);
    }
    awaitAll(send, null);
    History history = history(running);
    awaitAll(history.writer, null);
    awaitAll(history.readers, null);
    history.writer = null;
    history.readers = null;
  }

  /** Ends the event, and returns its steps. */
  long end() {
    stretch.steps[event] = (float) steps;
    return steps;
  }

  void sent(int from, int to, long count, double delay, Object payload) {
    changed(from);
    objects.payload(running, payload, true);
    Cause cause = causes.of(Kind.CHAIN, line == null ? "" : line);
    if (from != to) {
      cause.use(stretch.first + event);
      cause.noteLine(line);
      cause.leastDelay = Math.min(cause.leastDelay, delay);
      cause.mostDelay = Math.max(cause.mostDelay, delay);
    }
    sends.put(keyOf(from, count), new Use(event, cause, line, null));
  }

  void changed(int lp) {
    if (lp != running) {
      touch(lp, null, "its stream or its timers", true);
    }
  }

  @Override
  public void steps(int count) {
    steps += count;
  }

  @Override
  public @Nullable String line() {
    return line;
  }

  @Override
  public void line(String next) {
    line = next;
  }

  @Override
  public void deferrable(boolean begins) {
    deferring += begins ? 1 : -1;
  }

  @Override
  public void reference(Object holder, String field, Object value, boolean stored) {
    Known known = objects.of(holder);
    if (known != null) {
      objects.holds(known, field, value, stored);
    }
  }

  @Override
  public void field(Object holder, String field, Access access) {
    Known known = objects.of(holder);
    if (known == null || known.owner == running || known.isValue) {
      return;
    }
    String name = Ownership.isOwn(field) ? field : known.name;
    if (known.owner != Ownership.GLOBAL) {
      touch(known.owner, known.isSent ? holder : null, name, access != Access.READ);
    } else if (access == Access.READ) {
      read(known, field);
    } else {
      write(known, field, name, access).inCollection |= !Ownership.isOwn(field);
    }
  }

  @Override
  public void element(Object holder, int index, Access access) {
    Known known = objects.of(holder);
    if (known == null || known.owner == running) {
      return;
    } else if (known.owner != Ownership.GLOBAL) {
      touch(known.owner, known.isSent ? holder : null, known.name, access != Access.READ);
    } else if (access != Access.READ) {
      write(known, index, known.name, access).inCollection |= holder instanceof Storage;
      write(known, SOME_ELEMENT, known.name, Access.ADD);
    } else if (known.variables != null) {
      read(known, index == ALL ? SOME_ELEMENT : index);
      read(known, EVERY_ELEMENT);
    }
  }

  private void read(Known global, Object key) {
    Variable variable = global.variables == null ? null : global.variables.get(key);
    if (variable == null || variable.writes == null || variable.reader == event || deferring > 0) {
      return;
    }
    variable.reader = event;
    Use last = variable.writes;
    Use foreign = last;
    while (foreign != null && stretch.lps[foreign.event] == running) {
      foreign = foreign.next;
    }
    if (foreign != null) {
      last.cause.noteLine(line);
      last.cause.noteLine(foreign.line);
      last.cause.adds |= variable.summed;
    }
    awaitAll(last, null);
    if (last.next != null) {
      // Later readers wait for this one, in place of all that it has waited for.
      variable.writes = new Use(event, last.cause, last.line, null);
    }
  }

  private Cause write(Known global, Object key, String name, Access access) {
    if (global.variables == null) {
      global.variables = new HashMap<>();
    }
    Variable variable = global.variables.computeIfAbsent(key, _ -> new Variable());
    Use last = variable.writes;
    variable.summed = access == Access.ADD || deferring > 0;
    Cause cause = last == null ? causes.of(Kind.SHARED, name) : last.cause;
    if (last == null || last.event != event || !variable.summed) {
      uses += last == null || variable.summed ? 1 : 0;
      variable.writes = new Use(event, cause, line, variable.summed ? last : null);
    }
    return cause;
  }

  /** All that an event does to a peer is blamed on the line at which it first touches it. */
  private void touch(int peer, @Nullable Object carried, String subject, boolean writes) {
    History history = history(peer);
    Use touch = carried == null ? history.direct : history.carried;
    if (touch == null || touch.event != event) {
      Cause cause =
          carried == null
              ? causes.of(Kind.TOUCH, line == null ? "" : line)
              : causes.of(Kind.CARRIED, carriedName(carried, subject));
      touch = firstTouch(history, cause, subject);
      if (carried == null) {
        history.direct = touch;
      } else {
        history.carried = touch;
      }
    }
    Use writer = history.writer;
    if (writes && (writer == null || writer.event != event)) {
      touch.cause.writes = true;
      awaitAll(history.readers, touch.cause);
      history.readers = null;
      history.writer = touch;
    }
  }

  private Use firstTouch(History history, Cause cause, String subject) {
    if (cause.uses == 0) {
      cause.subject = subject;
    }
    cause.use(stretch.first + event);
    cause.noteLine(line);
    if (cause.usesInEvent == Cause.MANY_LPS && cause.kind == Kind.TOUCH) {
      stretch.scans[event] = cause.id;
    }
    if (history.own != NONE) {
      stretch.await(history.own, cause.id, cause.id);
    }
    awaitAll(history.writer, cause);
    Use others = history.readers;
    if (others != null && others.cause.equals(cause) && stretch.lps[others.event] == running) {
      others = others.next;
    } else {
      uses++;
    }
    history.readers = new Use(event, cause, line, others);
    return new Use(event, cause, line, null);
  }

  /** Waits for the events in a list, but for those that the order of its own LP implies. */
  private void awaitAll(@Nullable Use first, @Nullable Cause also) {
    for (Use use = first; use != null; use = use.next) {
      if (stretch.lps[use.event] != running) {
        stretch.await(use.event, use.cause.id, (also == null ? use.cause : also).id);
      }
    }
  }

  private History history(int lp) {
    if (lp >= histories.length) {
      histories = Arrays.copyOf(histories, Math.max(lp + 1, 2 * histories.length));
    }
    History history = histories[lp];
    if (history == null) {
      history = new History();
      histories[lp] = history;
    }
    return history;
  }

  /** An object of the model's goes by its class, and any other by the field that leads to it. */
  private static String carriedName(Object carried, String field) {
    Class<?> type = carried.getClass();
    return type.isArray() || type.getName().startsWith("org.weftsim.")
        ? field
        : Tracer.nameOf(type);
  }

  /** Ids have 24 bits. */
  private static long keyOf(int sender, long count) {
    return count << 24 | sender;
  }
}
