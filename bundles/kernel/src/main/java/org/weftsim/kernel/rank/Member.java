package org.weftsim.kernel.rank;

import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Anatomy;
import org.weftsim.engine.Network;
import org.weftsim.engine.RunFailure;
import org.weftsim.engine.Settings;
import org.weftsim.kernel.host.OutsideHost;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.host.Transcript;
import org.weftsim.memory.Tenancy;

/**
 * A run's part in a job, from before its model is built until it leaves. Rank 0 builds, reports,
 * and words any failure; the others follow.
 */
public final class Member {
  private final Network network;
  private final Signals signals;
  private final Wire wire;
  private final Output output;
  private final Tree tree;
  private final Receipts receipts;
  private @Nullable Holdings holdings;
  private volatile boolean dismissed;

  /** What there is once the LPs have been dealt out. */
  private record Holdings(Roster roster, Tenancy tenancy, Lender lender, Borrower borrower) {}

  /** Creates the member of a run that is about to start. */
  public Member(Network network, Settings settings, Signals signals) {
    this.network = network;
    this.signals = signals;
    this.wire = new Wire(network, signals);
    this.output = new Output(wire, settings, signals);
    this.tree = new Tree(wire);
    this.receipts = new Receipts(wire);
    wire.on(Kind.FAILURE, this::takeFailure);
    wire.on(Kind.END, (from, in) -> dismissed = true);
  }

  /** Returns whether this is rank 0. */
  public boolean leads() {
    return wire.rank() == 0;
  }

  public int rank() {
    return wire.rank();
  }

  public Transcript transcript() {
    return output.transcript();
  }

  /** Returns the number of this rank's LPs. */
  public int lps() {
    return roster().size();
  }

  /** Lets others work, for an idle thread that has paused so often. */
  public void pause(int times) {
    network.pause(times);
  }

  /** Returns the number of ranks on this machine. */
  public int neighbours() {
    return network.neighbours();
  }

  /**
   * Collective: has rank 0 build the model and deal it out, and returns the end time.
   *
   * @param build what builds the model and returns its end time
   */
  public double join(Stage stage, OutsideHost host, DoubleSupplier build) {
    double until = 0;
    if (leads()) {
      until = build.getAsDouble();
    } else {
      initialize(stage, host);
    }
    Tenancy tenancy = new Tenancy(stage.heap());
    Shipment shipment = new Shipment(wire, tenancy, stage);
    if (leads()) {
      shipment.deal(host);
      receipts.collect(Receipts.NOBODY);
    }
    until = Double.longBitsToDouble(tree.max(Double.doubleToRawLongBits(until)));
    Roster roster = shipment.roster();
    Borrower borrower = new Borrower(wire, roster, tenancy, stage);
    holdings =
        new Holdings(
            roster,
            tenancy,
            new Lender(wire, tenancy, stage.program().shapes(), roster.lps()),
            borrower);
    stage.heap().leaseThrough(borrower);
    host.guard();
    if (!leads()) {
      host.enter();
      stage.program().moved();
    }
    output.unmute();
    return until;
  }

  private static void initialize(Stage stage, OutsideHost host) {
    Anatomy anatomy = stage.program().anatomy();
    host.call(
        "a static initializer",
        () -> {
          anatomy.initialize();
          return anatomy;
        });
    host.endBuild();
  }

  /** Lends stocks to rank 0's {@code report}, and returns when that is over. */
  public void serveToTheEnd() {
    wire.await(() -> dismissed);
    signals.rethrow();
  }

  /** Tells the others how the run has ended here, and leaves the network. The heap may be gone. */
  public void leave(@Nullable RunFailure failure) {
    if (leads()) {
      for (int rank = 1; rank < wire.ranks(); rank++) {
        tell(rank, failure);
      }
    } else if (!dismissed) {
      tell(0, failure);
    }
    wire.flush();
    network.leave(failure != null);
  }

  private void tell(int rank, @Nullable RunFailure failure) {
    if (failure == null) {
      wire.record(rank, Kind.END);
    } else {
      wire.record(rank, Kind.FAILURE)
          .putText(failure.kind().name())
          .putText(String.valueOf(failure.getMessage()));
    }
  }

  private void takeFailure(int from, Frame in) {
    RunFailure.Kind kind = RunFailure.Kind.valueOf(in.getText());
    // A model fails in the same words wherever it runs.
    String place = kind == RunFailure.Kind.MODEL ? "" : "rank " + from + ": ";
    dismissed = !leads();
    signals.fail(new RunFailure(kind, place + in.getText()));
  }

  /** Returns the size of this rank's stocks. */
  long stateBytes() {
    return IntStream.range(0, lps())
        .mapToLong(index -> tenancy().extent(roster().own(index)))
        .sum();
  }

  Wire wire() {
    return wire;
  }

  Output output() {
    return output;
  }

  Tree tree() {
    return tree;
  }

  Receipts receipts() {
    return receipts;
  }

  Roster roster() {
    return Objects.requireNonNull(holdings).roster();
  }

  Tenancy tenancy() {
    return Objects.requireNonNull(holdings).tenancy();
  }

  Lender lender() {
    return Objects.requireNonNull(holdings).lender();
  }

  Borrower borrower() {
    return Objects.requireNonNull(holdings).borrower();
  }
}
