package org.weftsim.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The runs of all ranks within one process, as one. Rank 0 speaks for it. */
public final class InProcessRanks implements Run {
  /** Attached to each rank's settings, as the key to whatever they must share in this process. */
  public static final class Bond {
    private Bond() {}
  }

  private final List<Run> runs = new ArrayList<>();

  /** Starts a run on each network, given what starts one with a program of its own. */
  public InProcessRanks(
      List<Network> networks, Settings settings, Function<Settings, Run> starter) {
    Settings bound = settings.attach(new Bond());
    try {
      networks.forEach(network -> runs.add(starter.apply(bound.attach(network))));
    } catch (RuntimeException | Error e) {
      runs.forEach(Run::interrupt);
      networks.subList(runs.size(), networks.size()).forEach(network -> network.leave(true));
      throw e;
    }
  }

  @Override
  public Progress progress() {
    return runs.getFirst().progress();
  }

  @Override
  public Optional<Steering> steering() {
    return runs.getFirst().steering();
  }

  @Override
  public void interrupt() {
    runs.forEach(Run::interrupt);
  }

  @Override
  public Outcome await() {
    try {
      return runs.getFirst().await();
    } catch (RunFailure failure) {
      // A rank that is in an endless event hears nothing from the others.
      interrupt();
      throw failure;
    } finally {
      runs.stream().skip(1).forEach(InProcessRanks::awaitEnd);
    }
  }

  private static void awaitEnd(Run follower) {
    try {
      follower.await();
    } catch (RunFailure toldToRankZero) {
      // Rank 0 has the first cause.
    }
  }
}
