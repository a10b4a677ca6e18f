package org.weftsim.command.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.Quantities;
import org.weftsim.command.source.ModelJar;
import org.weftsim.run.Cluster;
import org.weftsim.run.InProcessRanks;
import org.weftsim.run.Mode;
import org.weftsim.run.Network;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;

/** Carries out a command that runs a model, on as many ranks as the user has asked for. */
public final class Job {
  /** Each takes a thread and a copy of the model's classes. */
  private static final int MOST_SIMULATED = 64;

  private final BundleContext context;
  private final Path home;
  private final RunOptions options;
  private final Screen screen;

  /** Takes the framework, the distribution's folder, and the command's options. */
  public Job(BundleContext context, Path home, RunOptions options, Screen screen) {
    this.context = context;
    this.home = home;
    this.options = options;
    this.screen = screen;
  }

  /** Runs the command that some words have been parsed into, and returns the exit code. */
  public int run(String[] words, Runnable command) {
    int asked =
        options.ranks == null
            ? 0
            : (int) Quantities.whole("--ranks", options.ranks, 1, Cluster.MAX_RANKS);
    ServiceReference<Cluster> reference =
        asked == 1 ? null : context.getServiceReference(Cluster.class);
    Cluster cluster = reference == null ? null : context.getService(reference);
    if (cluster == null && asked > 1) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE, "--ranks needs the mpi bundle, which is stopped or missing");
    }
    if (cluster != null && cluster.jobSize() > 1) {
      return takePart(cluster, asked, command);
    }
    if (cluster != null && asked > 1) {
      refusePlain();
      if (options.check == null) {
        List<String> again = new ArrayList<>(List.of(words));
        again.addFirst(home.resolve("bin/weft").toAbsolutePath().toString());
        return cluster.launch(asked, again);
      }
      simulate(cluster, asked);
    }
    command.run();
    return 0;
  }

  private void refusePlain() {
    if (options.namedMode().equals(Optional.of(Mode.PLAIN))) {
      throw Mistakes.usage("--plain is sequential and has no use for ranks; leave one out");
    }
  }

  private void simulate(Cluster cluster, int ranks) {
    if (ranks > MOST_SIMULATED) {
      throw Mistakes.usage("--check simulates at most " + MOST_SIMULATED + " ranks");
    }
    options.site =
        new RunSite() {
          @Override
          public Run start(ModelJar jar, Settings settings, Function<Settings, Run> starter) {
            return new InProcessRanks(
                cluster.simulate(ranks, settings.check().orElseThrow()), settings, starter);
          }

          @Override
          public int neighbours() {
            return ranks;
          }
        };
  }

  /** Rank 0 alone speaks, unless another fails where rank 0 cannot hear of it. */
  private int takePart(Cluster cluster, int asked, Runnable command) {
    try (Cluster.Membership membership = cluster.join()) {
      Network network = membership.network();
      options.site = new Rank(network);
      screen.mute(network.rank() != 0);
      try {
        refusePlain();
        if (asked != 0 && asked != network.ranks()) {
          throw Mistakes.usage(
              "--ranks is %d, but mpirun has started %d; leave --ranks out"
                  .formatted(asked, network.ranks()));
        }
        command.run();
        screen.checkOut();
        return membership.exitCode(0);
      } catch (RuntimeException | Error thrown) {
        int code = Failures.report(thrown, screen);
        boolean interrupted = code == RunFailure.Kind.INTERRUPTED.exitCode();
        if (!interrupted) {
          network.leave(true);
        }
        int exitCode = membership.exitCode(code);
        if (exitCode != 0 && network.rank() != 0 && !interrupted) {
          screen.mute(false);
          screen.tell("weft: rank " + network.rank() + " has failed:");
          Failures.report(thrown, screen);
        }
        return exitCode;
      }
    }
  }

  private final class Rank implements RunSite {
    private final Network network;

    Rank(Network network) {
      this.network = network;
    }

    @Override
    public Run start(ModelJar jar, Settings settings, Function<Settings, Run> starter) {
      new RankAgreement(
              network, context.getBundle().getVersion().toString(), jar, settings, options)
          .reach();
      return starter.apply(settings.attach(network));
    }

    @Override
    public boolean follows() {
      return network.rank() != 0;
    }

    @Override
    public int neighbours() {
      return network.neighbours();
    }
  }
}
