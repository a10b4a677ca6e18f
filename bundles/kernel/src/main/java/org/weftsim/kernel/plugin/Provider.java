package org.weftsim.kernel.plugin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.spi.Clock;
import org.weftsim.spi.Meters;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Simulation;

/**
 * A plugin's service, with the name and rank that it was registered under.
 *
 * @param settings the value of each setting that it lists
 * @param ledger that of the run which it serves, and else one that nobody reads
 */
public record Provider(
    Role role,
    String name,
    int rank,
    Object service,
    Map<String, String> settings,
    PluginLedger ledger) {
  /** Creates one that lists no settings. */
  public Provider(Role role, String name, int rank, Object service) {
    this(role, name, rank, service, Map.of(), new PluginLedger());
  }

  /** Returns a service as its properties describe it, those of its configuration among them. */
  public static Provider of(Role role, Object service, Map<String, ?> properties) {
    String name =
        properties.get(Plugin.PREFIX_ + "name") instanceof String given
            ? given
            : service.getClass().getName();
    int rank = properties.get("service.ranking") instanceof Integer given ? given : 0;
    List<String> listed =
        switch (properties.get(Plugin.PREFIX_ + "settings")) {
          case String[] many -> List.of(many);
          case String one -> List.of(one);
          case null, default -> List.of();
        };
    Map<String, String> settings = new HashMap<>();
    for (String description : listed) {
      String[] parts = description.split(": ", 2)[0].split("=", 2);
      String setting = parts[0].strip();
      settings.put(
          setting,
          Objects.toString(properties.get(setting), parts.length > 1 ? parts[1].strip() : ""));
    }
    return new Provider(role, name, rank, service, settings, new PluginLedger());
  }

  /** Returns the same plugin, with its figures going to a run's ledger. */
  public Provider in(PluginLedger run) {
    return new Provider(role, name, rank, service, settings, run);
  }

  /** Returns where the plugin publishes its own figures. */
  public Meters meters() {
    return ledger.metersOf(role, name);
  }

  /** Returns the timer of one worker's calls to a method. */
  public CallTimer callTimer(String method, int worker) {
    return ledger.callTimer(role, method, worker);
  }

  Meters.Timer sharedTimer(String method) {
    return ledger.sharedTimer(role, method);
  }

  /** Returns a run as the plugin is to see it. */
  public Simulation shown(Simulation run) {
    return new ShownSimulation(run, meters());
  }

  Partition shown(Partition partition) {
    return new ShownPartition(partition.size(), partition, meters());
  }

  /** Makes the named call to the plugin, and blames it for what it throws, or for a null. */
  public <S, T> T call(Class<S> type, String call, Function<S, @Nullable T> body) {
    T result;
    try {
      result = body.apply(type.cast(service));
    } catch (Throwable thrown) {
      throw blame(call, thrown);
    }
    if (result == null) {
      throw mistake(call, "it returned null");
    }
    return result;
  }

  /** Returns what to throw for something that came out of a call to the plugin. */
  public RuntimeException blame(String call, Throwable thrown) {
    return PluginFaults.blame(role, name, call, thrown);
  }

  /** Returns what to throw for a call that has returned, but has not done what it should. */
  public RunFailure mistake(String call, String what) {
    return PluginFaults.mistake(role, name, call, what);
  }

  /** Goes by the service's identity, since its own methods are a plugin's code too. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof Provider that
        && service == that.service
        && role == that.role
        && rank == that.rank
        && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(service);
  }

  private record ShownSimulation(Simulation run, Meters meters) implements Simulation {
    @Override
    public int lps() {
      return run.lps();
    }

    @Override
    public int workers() {
      return run.workers();
    }

    @Override
    public long nanoTime() {
      return run.nanoTime();
    }

    @Override
    public double timeElsewhere() {
      return run.timeElsewhere();
    }
  }

  private record ShownPartition(int size, Clock clock, Meters meters) implements Partition {
    @Override
    public long nanoTime() {
      return clock.nanoTime();
    }
  }
}
