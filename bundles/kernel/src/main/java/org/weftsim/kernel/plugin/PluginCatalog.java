package org.weftsim.kernel.plugin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Spelling;
import org.weftsim.spi.Detection;

/**
 * The plugins that are there now. A run holds those that it uses through a {@link Lease}, and
 * removing one waits until every run has let go of it.
 */
public final class PluginCatalog {
  private final List<Provider> providers = new ArrayList<>();
  private final List<Lease> leases = new ArrayList<>();

  /** Creates an empty catalog. */
  public PluginCatalog() {}

  /** Adds a plugin, which runs take up at their next cut if they prefer it. */
  public synchronized void add(Provider provider) {
    providers.add(provider);
    leases.forEach(lease -> lease.onChange.run());
  }

  /** Removes a role's plugin, and returns once no run uses it. */
  @SuppressWarnings("ReferenceEquality") // A service is that very object.
  public synchronized void remove(Role role, Object service) {
    Predicate<Provider> leaving = each -> each.role() == role && each.service() == service;
    providers.removeIf(leaving);
    leases.forEach(lease -> lease.onChange.run());
    boolean interrupted = false;
    while (leases.stream().anyMatch(lease -> lease.held.stream().anyMatch(leaving))) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns a role's plugins, in the order in which they came. */
  public synchronized List<Provider> providers(Role role) {
    return of(role).toList();
  }

  /** Throws unless a plugin of that name is there, and can work. */
  public synchronized void require(Role role, String name) {
    List<String> names = of(role).map(Provider::name).distinct().sorted().toList();
    if (!names.contains(name)) {
      throw unknown(role.word() + " plugin", name, names);
    }
    Optional<String> obstacle =
        of(role)
            .filter(each -> each.name().equals(name))
            .findFirst()
            .flatMap(PluginCatalog::obstacle);
    if (obstacle.isPresent()) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "the %s plugin '%s' cannot work here: %s\nOr leave the choice to Weft, which takes the best that can."
              .formatted(role.word(), name, obstacle.get()));
    }
  }

  /** Returns the name of the best detection plugin that can guard C's pages on this machine. */
  public synchronized Optional<String> bestPageGuard() {
    return of(Role.DETECT)
        .sorted(Comparator.comparing(Provider::rank, Comparator.reverseOrder()))
        .filter(each -> each.call(Detection.class, "guardsPages", Detection::guardsPages))
        .filter(each -> obstacle(each).isEmpty())
        .map(Provider::name)
        .findFirst();
  }

  private static Optional<String> obstacle(Provider provider) {
    return provider.role() == Role.DETECT
        ? provider.call(Detection.class, "obstacle", Detection::obstacle)
        : Optional.empty();
  }

  /**
   * Opens a lease for a run, which any object may stand for. The action, which must not block, runs
   * whenever a plugin comes or goes.
   */
  public synchronized Lease lease(Object run, Runnable onChange) {
    Lease lease = new Lease(run, onChange);
    leases.add(lease);
    return lease;
  }

  /** Returns the plugins that a run holds. */
  public synchronized List<Provider> heldBy(Object run) {
    return leasesOf(run).flatMap(lease -> lease.held.stream()).toList();
  }

  /** Lets the plugins go that a run holds, when that will never end by itself. */
  public synchronized void revoke(Object run) {
    leasesOf(run).toList().forEach(Lease::close);
  }

  private Stream<Lease> leasesOf(Object run) {
    return leases.stream().filter(lease -> lease.run.equals(run));
  }

  private static RunFailure unknown(String kind, String typed, List<String> valid) {
    String hint = Spelling.nearest(typed, valid).map(" Did you mean '%s'?"::formatted).orElse("");
    String choice =
        valid.isEmpty() ? "None is installed." : "Choose from: " + String.join(", ", valid);
    return new RunFailure(
        RunFailure.Kind.USAGE, "there is no " + kind + " '" + typed + "'." + hint + " " + choice);
  }

  private Stream<Provider> of(Role role) {
    return providers.stream().filter(provider -> provider.role() == role);
  }

  /** The plugins that one run holds. */
  public final class Lease implements AutoCloseable {
    private final Object run;
    private final Runnable onChange;
    private final Set<Provider> held = new HashSet<>();

    private Lease(Object run, Runnable onChange) {
      this.run = run;
      this.onChange = onChange;
    }

    /**
     * Holds and returns the plugin with the wanted name, or else the best ranked, of those that can
     * work.
     */
    public @Nullable Provider holdBest(Role role, @Nullable String wanted, Set<Provider> unfit) {
      synchronized (PluginCatalog.this) {
        // Among equals the first to have come wins, as in the service registry.
        Optional<Provider> best =
            of(role)
                .filter(each -> !unfit.contains(each))
                .sorted(
                    Comparator.comparing((Provider each) -> !each.name().equals(wanted))
                        .thenComparing(Provider::rank, Comparator.reverseOrder()))
                .filter(each -> held.contains(each) || obstacle(each).isEmpty())
                .findFirst();
        best.ifPresent(held::add);
        return best.orElse(null);
      }
    }

    /** Lets go of a plugin that the run will not call again. */
    public void drop(Provider provider) {
      synchronized (PluginCatalog.this) {
        held.remove(provider);
        PluginCatalog.this.notifyAll();
      }
    }

    @Override
    public void close() {
      synchronized (PluginCatalog.this) {
        leases.remove(this);
        PluginCatalog.this.notifyAll();
      }
    }
  }
}
