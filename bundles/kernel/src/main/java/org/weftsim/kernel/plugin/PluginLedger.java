package org.weftsim.kernel.plugin;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.weftsim.run.PluginUse;
import org.weftsim.run.Role;
import org.weftsim.run.Timer;
import org.weftsim.spi.Meters;

/**
 * One run's record of its plugins: which they are, and their figures. It holds none of their
 * objects.
 */
public final class PluginLedger {
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9]*");
  private static final int MOST_OWN_FIGURES = 1000;

  private record Call(Role role, String method, int worker) {}

  private record Entry(String name, Map<String, String> settings) {}

  private final Map<Call, CallTimer> sampled = new ConcurrentHashMap<>();
  private final Map<String, LongAdder> counters = new ConcurrentHashMap<>();
  private final Map<String, ExactTimer> timers = new ConcurrentHashMap<>();
  private final Map<Role, Entry> entries = new EnumMap<>(Role.class);
  private PluginUse.LineUp lineUp = PluginUse.LineUp.NONE;
  private long swaps;

  /** Creates an empty one. */
  public PluginLedger() {}

  /**
   * Notes that a plugin serves from this cut on.
   *
   * @param replaces whether it is known to take another's place, perhaps of the same name
   */
  public void enter(Provider plugin, boolean replaces) {
    Entry entry = new Entry(plugin.name(), plugin.settings());
    Entry before = entries.put(plugin.role(), entry);
    swaps += replaces || (before != null && !before.equals(entry)) ? 1 : 0;
    Map<String, String> names = new LinkedHashMap<>();
    Map<String, String> settings = new TreeMap<>();
    entries.forEach(
        (role, each) -> {
          names.put(role.word(), each.name());
          settings.putAll(each.settings());
        });
    lineUp = new PluginUse.LineUp(names, settings);
  }

  /** Returns a number that changes with each swap. */
  public long swaps() {
    return swaps;
  }

  public PluginUse.LineUp lineUp() {
    return lineUp;
  }

  /**
   * Returns the figures of the whole run so far, at a cut. Calls that were never made are left out.
   */
  public Map<String, Number> figures() {
    Map<String, Number> figures = new TreeMap<>();
    sampled.forEach(
        (call, timer) ->
            addTiming(
                figures, call.role().word() + "." + call.method(), timer.calls(), timer.nanos()));
    timers.forEach((name, timer) -> addTiming(figures, name, timer.calls.sum(), timer.nanos.sum()));
    counters.forEach((name, counter) -> figures.put(name, counter.sum()));
    return figures;
  }

  private static void addTiming(Map<String, Number> figures, String name, long calls, long nanos) {
    if (calls > 0) {
      figures.merge(name + ".calls", calls, (one, other) -> one.longValue() + other.longValue());
      figures.merge(
          name + ".seconds", nanos / 1e9, (one, other) -> one.doubleValue() + other.doubleValue());
    }
  }

  CallTimer callTimer(Role role, String method, int worker) {
    return sampled.computeIfAbsent(
        new Call(role, method, worker), _ -> new CallTimer(System::nanoTime));
  }

  /** Returns a timer for calls that are rare, or come from several threads. */
  Meters.Timer sharedTimer(Role role, String method) {
    return timers.computeIfAbsent(role.word() + "." + method, _ -> new ExactTimer());
  }

  Meters metersOf(Role role, String plugin) {
    return new Own(role.word() + "." + plugin + ".");
  }

  private final class Own implements Meters {
    private final String prefix;

    Own(String prefix) {
      this.prefix = prefix;
    }

    @Override
    public Counter counter(String name) {
      return find(counters, "Meters.counter", name, LongAdder::new)::add;
    }

    @Override
    public Timer timer(String name) {
      return find(timers, "Meters.timer", name, ExactTimer::new);
    }

    private <T> T find(Map<String, T> known, String call, String name, Supplier<T> fresh) {
      if (!NAME.matcher(name).matches()) {
        throw new PluginMistake(
            "%s: '%s' is no name; give a letter, then letters and digits".formatted(call, name));
      }
      if (known.size() >= MOST_OWN_FIGURES && !known.containsKey(prefix + name)) {
        throw new PluginMistake(
            "%s: a run has at most %d names; do not make one for each LP"
                .formatted(call, MOST_OWN_FIGURES));
      }
      return known.computeIfAbsent(prefix + name, _ -> fresh.get());
    }
  }

  private static final class ExactTimer implements Meters.Timer {
    final LongAdder calls = new LongAdder();
    final LongAdder nanos = new LongAdder();

    @Override
    public long start() {
      return System.nanoTime();
    }

    @Override
    public void stop(long started) {
      nanos.add(System.nanoTime() - started);
      calls.increment();
    }
  }
}
