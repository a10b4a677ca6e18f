package org.weftsim.kernel.cluster;

import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.kernel.exec.OutsideHost;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.save.SaveCoordinator;
import org.weftsim.memory.StockTransfer;
import org.weftsim.run.ModelSchema;
import org.weftsim.run.Network;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.save.SavedState;

/**
 * A run's part in a job, from before its model is built until it leaves. Rank 0 builds, reports,
 * and words any failure; the others follow.
 */
public final class RankMember {
  private final Network network;
  private final RunSignals signals;
  private final Wire wire;
  private final RankOutput output;
  private final ReductionTree tree;
  private final DeliveryBarrier deliveries;
  private final WordExchange words;
  private @Nullable Holdings holdings;
  private volatile boolean dismissed;

  /** What there is once the LPs have been distributed. */
  private record Holdings(
      RankDirectory directory,
      StockTransfer stocks,
      Lender lender,
      Borrower borrower,
      ValueExchange values) {}

  /** Creates the member of a run that is about to start. */
  public RankMember(Network network, Settings settings, RunSignals signals) {
    this.network = network;
    this.signals = signals;
    this.wire = new Wire(network, signals);
    this.output = new RankOutput(wire, settings, signals);
    this.tree = new ReductionTree(wire);
    this.deliveries = new DeliveryBarrier(wire);
    this.words = new WordExchange(wire, tree, deliveries);
    wire.on(RecordKind.FAILURE, this::takeFailure);
    wire.on(RecordKind.END, (from, in) -> dismissed = true);
  }

  /** Returns whether this is rank 0. */
  public boolean leads() {
    return wire.rank() == 0;
  }

  public int rank() {
    return wire.rank();
  }

  public OrderedOutput output() {
    return output.ordered();
  }

  /** Returns the number of this rank's LPs. */
  public int lps() {
    return directory().size();
  }

  /** Returns the rank that has an LP, or -1 if there is no such LP. */
  public int rankOf(int lp) {
    return lp >= 0 && lp < directory().lps() ? directory().rankOf(lp) : -1;
  }

  /** Collective: returns every rank's words end to end, in any order. */
  public long[] gather(long... own) {
    return tree.gather(own);
  }

  /** Gives back what code outside events has leased at this cut. */
  public void endLeases() {
    borrower().giveAllBack();
  }

  /** Lets others work, for an idle thread that has paused so often. */
  public void pause(int times) {
    network.pause(times);
  }

  /**
   * Collective: has rank 0 build the model and distribute it, and returns the end time.
   *
   * @param build what builds the model and returns its end time
   */
  public double join(RunContext context, OutsideHost host, DoubleSupplier build) {
    ValueExchange values = new ValueExchange(wire, context);
    context.heap().values().join(wire.rank(), values);
    double until = 0;
    if (leads()) {
      until = build.getAsDouble();
    } else {
      initialize(context, host);
    }
    StockTransfer stocks = new StockTransfer(context.heap());
    InitialDistribution shipment = new InitialDistribution(wire, stocks, context);
    if (leads()) {
      shipment.deal(host);
      deliveries.collect(DeliveryBarrier.NOBODY);
    }
    until = Double.longBitsToDouble(tree.max(Double.doubleToRawLongBits(until)));
    hold(context, host, shipment.directory(), stocks, values);
    if (!leads()) {
      host.enter();
      context.program().moved();
    }
    output.unmute();
    return until;
  }

  /** Collective: has each rank load its own share of a save. */
  public void resume(
      RunContext context, OutsideHost host, SaveCoordinator saves, SavedState saved) {
    ValueExchange values = new ValueExchange(wire, context);
    context.heap().values().join(wire.rank(), values);
    StockTransfer stocks = new StockTransfer(context.heap());
    InitialDistribution shipment = new InitialDistribution(wire, stocks, context);
    int lps = saved.savePoint().lps();
    saves.restore(
        saved,
        words.asReaders(lp -> InitialDistribution.blockOf(lp, lps, wire.ranks())),
        () -> shipment.copyGlobals(words));
    hold(context, host, shipment.directory(), stocks, values);
    meet();
    directory().set(shipment.rearrange(host, words, this::endLeases));
    output.unmute();
  }

  private void hold(
      RunContext context,
      OutsideHost host,
      RankDirectory directory,
      StockTransfer stocks,
      ValueExchange values) {
    Borrower borrower = new Borrower(wire, directory, stocks, context);
    holdings =
        new Holdings(
            directory,
            stocks,
            new Lender(wire, stocks, context.program().shapes(), directory.lps()),
            borrower,
            values);
    context.heap().leaseThrough(borrower);
    host.guard();
  }

  private static void initialize(RunContext context, OutsideHost host) {
    ModelSchema schema = context.program().schema();
    host.call(
        "a static initializer",
        () -> {
          schema.initialize();
          return schema;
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
      wire.record(rank, RecordKind.END);
    } else {
      wire.record(rank, RecordKind.FAILURE)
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

  /** Collective: returns the greatest of all ranks' words. */
  public long max(long own) {
    return tree.max(own);
  }

  /** Collective: returns once all cut records that any rank has sent have arrived. */
  void meet() {
    words.meet();
  }

  /** Returns the size of this rank's stocks. */
  long stateBytes() {
    return IntStream.range(0, lps())
        .mapToLong(index -> stocks().extent(directory().own(index)))
        .sum();
  }

  Wire wire() {
    return wire;
  }

  RankOutput rankOutput() {
    return output;
  }

  ReductionTree tree() {
    return tree;
  }

  WordExchange words() {
    return words;
  }

  DeliveryBarrier deliveries() {
    return deliveries;
  }

  RankDirectory directory() {
    return Objects.requireNonNull(holdings).directory();
  }

  StockTransfer stocks() {
    return Objects.requireNonNull(holdings).stocks();
  }

  Lender lender() {
    return Objects.requireNonNull(holdings).lender();
  }

  ValueExchange values() {
    return Objects.requireNonNull(holdings).values();
  }

  Borrower borrower() {
    return Objects.requireNonNull(holdings).borrower();
  }
}
