package org.weftsim.kernel.control;

import java.util.List;
import java.util.function.LongUnaryOperator;
import org.weftsim.run.OneCoreReason;

/**
 * Has all ranks take the steps that rank 0's controller chooses.
 *
 * @param greatest a collective call that returns the greatest of all ranks' words
 */
public record RankController(ModeController own, boolean leads, LongUnaryOperator greatest)
    implements ModeController {
  private static final List<Strategy> STRATEGIES = List.of(Strategy.values());
  private static final List<Step.Spread> SPREADS = List.of(Step.Spread.values());

  // A step in a word, a byte for each part and then its events.
  private static final int SPREAD = Byte.SIZE;
  private static final int INSISTENT = 2 * Byte.SIZE;
  private static final int EVENTS = 3 * Byte.SIZE;

  @Override
  public Step next() {
    long word = greatest.applyAsLong(leads ? wordOf(own.next()) : 0);
    return new Step(
        STRATEGIES.get((byte) word),
        SPREADS.get((byte) (word >> SPREAD)),
        word >> EVENTS,
        (byte) (word >> INSISTENT) != 0);
  }

  private static long wordOf(Step step) {
    return STRATEGIES.indexOf(step.strategy())
        | ((long) SPREADS.indexOf(step.spread()) << SPREAD)
        | (step.insistent() ? 1L << INSISTENT : 0)
        | (step.events() << EVENTS);
  }

  /** The others stop once they hear that rank 0 has. */
  @Override
  public boolean holds() {
    return !leads || own.holds();
  }

  @Override
  public void windowsBlocked(OneCoreReason obstacle) {
    if (leads) {
      own.windowsBlocked(obstacle);
    }
  }

  @Override
  public boolean isTrying() {
    return false;
  }

  @Override
  public OneCoreReason reason() {
    return own.reason();
  }
}
