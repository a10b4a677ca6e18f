package org.weftsim.kernel.timewarp;

import java.util.HashMap;
import java.util.Map;
import org.weftsim.kernel.event.Slot;

/**
 * What one worker's stragglers have cost, by where they came from. It is kept only for a report.
 */
public final class Stragglers {
  /** The sender of a visit, whose own LP the peer's worker does not know. */
  public static final int VISITOR = -1;

  /** The stragglers from one LP to LPs whose roots have one type. */
  public record Source(int sender, int targetType) {}

  /** Some stragglers, and the events that they made their targets undo. */
  public record Cost(long stragglers, long undone) {
    /** Returns the sum. */
    public Cost plus(Cost other) {
      return new Cost(stragglers + other.stragglers, undone + other.undone);
    }
  }

  private final Map<Source, Cost> costs = new HashMap<>();

  Stragglers() {}

  void count(long slot, int targetType, long undone) {
    int sender = Slot.has(slot, Slot.VISIT) ? VISITOR : Slot.sender(slot);
    costs.merge(new Source(sender, targetType), new Cost(1, undone), Cost::plus);
  }

  /** Returns the costs, at a cut. */
  public Map<Source, Cost> costs() {
    return costs;
  }
}
