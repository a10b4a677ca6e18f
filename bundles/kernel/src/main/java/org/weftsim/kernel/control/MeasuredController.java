package org.weftsim.kernel.control;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontOptimize;
import org.weftsim.run.OneCoreReason;
import org.weftsim.run.StateLocation;

/**
 * Runs in whichever of some modes is measured to be fastest. {@link HandOverPolicy} chooses between
 * the Java heap and stocks, and {@link StockModes} among the modes in stocks.
 */
@DontOptimize
public final class MeasuredController implements ModeController {
  private final ControlRequest request;
  private final Gauges gauges;
  private final @Nullable HandOverPolicy handOvers;

  /** Null on the heap, and while the state is on its way to stocks. */
  private @Nullable StockModes stocks;

  private StateLocation location;
  private boolean moving;
  private OneCoreReason heapReason = OneCoreReason.HEAP_STATE;
  private boolean ranInOrder;
  private long batch;
  private long batchBegan;

  /** Creates the controller of a run that is at a cut. */
  public MeasuredController(ControlRequest request, Gauges gauges) {
    this.request = request;
    this.gauges = gauges;
    this.location = request.firstLocation();
    this.batch = request.onRanks() ? Constants.FIRST_BATCH_ON_RANKS : 1;
    this.handOvers =
        request.allowsBothLocations() ? new HandOverPolicy(gauges, request.threads()) : null;
  }

  @Override
  public Step next() {
    if (handOvers != null && moving) {
      moving = false;
      handOvers.arrived();
    }
    if (location == StateLocation.STOCKS && stocks == null) {
      stocks = new StockModes(request, gauges);
    }
    if (handOvers != null && handOvers.wantsMove(stocks)) {
      return move(handOvers);
    }
    sizeBatch();
    Step step = stocks == null ? inOrder(Strategy.PLAIN) : stocks.next(batch);
    ranInOrder = step.strategy() == Strategy.ONE_BY_ONE;
    return step;
  }

  private Step move(HandOverPolicy policy) {
    if (stocks != null) {
      heapReason = policy.hasMoved() ? OneCoreReason.HEAP_MEASURED : stocks.forecast().hindrance();
    }
    location = stocks == null ? StateLocation.STOCKS : StateLocation.HEAP;
    stocks = null;
    moving = true;
    batch = 1;
    return inOrder(location == StateLocation.HEAP ? Strategy.PLAIN : Strategy.ONE_BY_ONE);
  }

  private Step inOrder(Strategy strategy) {
    return new Step(strategy, Step.Spread.ONE_WORKER, batch, false);
  }

  private void sizeBatch() {
    long now = gauges.nanos();
    if (!request.onRanks() || ranInOrder) {
      long length = request.onRanks() ? Constants.BATCH_ON_RANKS : Constants.BATCH;
      batch =
          now - batchBegan < length
              ? Math.min(2 * batch, Constants.LARGEST_BATCH)
              : (batch + 1) / 2;
    }
    batchBegan = now;
  }

  @Override
  public boolean holds() {
    return stocks != null && stocks.holds() && (handOvers == null || !handOvers.isDue());
  }

  @Override
  public void windowsBlocked(OneCoreReason obstacle) {
    Objects.requireNonNull(stocks).windowsBlocked(obstacle);
  }

  @Override
  public boolean isTrying() {
    return handOvers != null && handOvers.isTrying();
  }

  @Override
  public OneCoreReason reason() {
    return stocks == null ? heapReason : stocks.reason();
  }
}
