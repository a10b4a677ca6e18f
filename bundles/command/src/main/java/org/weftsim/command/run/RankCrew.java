package org.weftsim.command.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.source.ModelJar;
import org.weftsim.run.Cluster;
import org.weftsim.run.Network;
import org.weftsim.run.Run;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;

/**
 * Ranks that make one run after another, for the shell or an experiment. Rank 0 carries out the
 * command, and sends the others a {@link RunOrder} for each run. An empty one dismisses them.
 *
 * <p>All leave the network after an order and after a run, so no frame of one is taken for the
 * other.
 */
final class RankCrew implements RunSite {
  private final Cluster.Membership membership;
  private final Network network;
  private final Runner runner;
  private final RunOptions shared;

  private boolean used;
  private @Nullable Run latest;

  /** Takes the options of the command, which hold for all its runs. */
  RankCrew(Cluster.Membership membership, Runner runner, RunOptions shared) {
    this.membership = membership;
    this.network = membership.network();
    this.runner = runner;
    this.shared = shared;
  }

  int ranks() {
    return network.ranks();
  }

  @Override
  public int neighbours() {
    return network.neighbours();
  }

  @Override
  public Run start(ModelJar jar, Settings settings, Function<Settings, Run> starter) {
    return start(new RunOrder(jar, settings, shared), starter);
  }

  /** Returns the site of a run that has options of its own. */
  RunSite with(RunOptions own) {
    return new RunSite() {
      @Override
      public Run start(ModelJar jar, Settings settings, Function<Settings, Run> starter) {
        return RankCrew.this.start(new RunOrder(jar, settings, own), starter);
      }

      @Override
      public int neighbours() {
        return network.neighbours();
      }
    };
  }

  private synchronized Run start(RunOrder order, Function<Settings, Run> starter) {
    List<Path> deployed =
        Stream.concat(shared.plugins.deploy.stream(), order.options().plugins.deploy.stream())
            .distinct()
            .toList();
    tell(order.encode(deployed, runner.newTuning().current()));
    reopen();
    try {
      latest = starter.apply(order.settings().attach(network));
      return latest;
    } catch (RuntimeException | Error e) {
      // The others fail in the same way, and wait only so long for this one.
      network.leave(true);
      throw e;
    }
  }

  /** For rank 0: ends the run that may be under way, and lets the other ranks go. */
  synchronized void dismiss() {
    boolean interrupted = Thread.interrupted();
    try {
      tell(new byte[0]);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void tell(byte[] order) {
    endLatest();
    if (used) {
      reopen();
    }
    used = true;
    for (int rank = 1; rank < network.ranks(); rank++) {
      network.send(rank, order, order.length);
    }
    network.leave(false);
  }

  private void endLatest() {
    Run run = latest;
    latest = null;
    if (run != null) {
      run.interrupt();
      try {
        run.await();
      } catch (RunFailure told) {
        // Whoever started it has heard.
      }
    }
  }

  /** For the other ranks: makes the runs that rank 0 orders, until it has no more. */
  void follow(Screen screen) {
    RunSite site =
        new RunSite() {
          @Override
          public Run start(ModelJar jar, Settings settings, Function<Settings, Run> starter) {
            return starter.apply(settings.attach(network));
          }

          @Override
          public boolean follows() {
            return true;
          }

          @Override
          public int neighbours() {
            return network.neighbours();
          }
        };
    for (byte[] order = hear(); order.length > 0; order = hear()) {
      reopen();
      try (ActiveRun active = runner.start(RunOrder.decode(order, site, screen), screen)) {
        active.run().await();
      } catch (RunFailure failure) {
        network.leave(true);
        // If all have left, rank 0 knows of it.
        if (!membership.reopen()) {
          throw failure;
        }
        continue;
      }
      reopen();
    }
  }

  private byte[] hear() {
    List<byte[]> came = new ArrayList<>();
    Network.Receiver receiver = (_, bytes, length) -> came.add(Arrays.copyOf(bytes, length));
    for (int times = 0; !network.receive(receiver); times = Math.max(times, times + 1)) {
      network.pause(times);
    }
    network.leave(false);
    return came.getFirst();
  }

  private void reopen() {
    if (!membership.reopen()) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE, "a rank has not come back from the last run; start again");
    }
  }
}
