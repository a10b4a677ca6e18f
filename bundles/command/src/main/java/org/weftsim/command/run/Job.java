package org.weftsim.command.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.weftsim.command.input.Mistakes;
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
    IntSupplier whole =
        () -> {
          command.run();
          return 0;
        };
    return start(
        words,
        false,
        () -> {
          simulateIfAsked(context, options);
          return whole.getAsInt();
        },
        membership -> {
          options.site = new Rank(membership.network());
          return whole.getAsInt();
        });
  }

  /**
   * The same for a command that makes any number of runs, and returns its own exit code. Only rank
   * 0 carries it out.
   *
   * @param interactive whether it needs the terminal
   */
  public int lead(String[] words, Runner runner, boolean interactive, IntSupplier command) {
    return start(
        words,
        interactive,
        command,
        membership -> {
          new RankAgreement(membership.network(), release()).reach();
          RankCrew crew = new RankCrew(membership, runner, options);
          if (membership.network().rank() != 0) {
            crew.follow(screen);
            return 0;
          }
          options.site = crew;
          try {
            return command.getAsInt();
          } finally {
            crew.dismiss();
          }
        });
  }

  private int start(
      String[] words,
      boolean interactive,
      IntSupplier alone,
      ToIntFunction<Cluster.Membership> asRank) {
    int asked = options.askedRanks();
    Cluster cluster = asked == 1 ? null : findCluster(context, asked);
    if (cluster != null && cluster.jobSize() > 1) {
      return takePart(cluster, asked, asRank);
    }
    if (cluster != null && asked > 1 && options.check == null) {
      refusePlain(options);
      List<String> again = new ArrayList<>(List.of(words));
      again.addFirst(home.resolve("bin/weft").toAbsolutePath().toString());
      return cluster.launch(asked, again, interactive);
    }
    return alone.getAsInt();
  }

  private static @Nullable Cluster findCluster(BundleContext context, int asked) {
    ServiceReference<Cluster> reference = context.getServiceReference(Cluster.class);
    Cluster cluster = reference == null ? null : context.getService(reference);
    if (cluster == null && asked > 1) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE, "--ranks needs the mpi bundle, which is stopped or missing");
    }
    return cluster;
  }

  private String release() {
    return context.getBundle().getVersion().toString();
  }

  private static void refusePlain(RunOptions options) {
    if (options.namedMode().equals(Optional.of(Mode.PLAIN))) {
      throw Mistakes.usage("--plain is sequential and has no use for ranks; leave one out");
    }
  }

  /** Gives a run in a process that is no rank its site, if it asks for ranks. */
  static void simulateIfAsked(BundleContext context, RunOptions options) {
    int ranks = options.askedRanks();
    if (ranks <= 1) {
      return;
    }
    refusePlain(options);
    if (options.check == null) {
      throw Mistakes.usage(
          "real ranks begin with the shell: start it as 'weft shell --ranks %d', or add --check SEED to simulate them"
              .formatted(ranks));
    }
    Cluster cluster = Objects.requireNonNull(findCluster(context, ranks));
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
  private int takePart(Cluster cluster, int asked, ToIntFunction<Cluster.Membership> command) {
    try (Cluster.Membership membership = cluster.join()) {
      Network network = membership.network();
      screen.mute(network.rank() != 0);
      try {
        refusePlain(options);
        if (asked != 0 && asked != network.ranks()) {
          throw Mistakes.usage(
              "--ranks is %d, but mpirun has started %d; leave --ranks out"
                  .formatted(asked, network.ranks()));
        }
        int code = command.applyAsInt(membership);
        screen.checkOut();
        return membership.exitCode(code);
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
      new RankAgreement(network, release(), jar, settings, options).reach();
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
