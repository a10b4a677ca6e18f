package org.weftsim.kernel.window;

import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.cut.RemoteRanks;
import org.weftsim.kernel.cut.Workers;
import org.weftsim.kernel.sequential.InOrder;
import org.weftsim.kernel.sequential.SequentialExecutor;
import org.weftsim.run.Outcome;

/**
 * The whole run at a cut, to whoever plans windows. On ranks every call is collective and gives all
 * the same answer, so that they make the same plan.
 */
public record WindowGauges(Workers workers, SequentialExecutor sequential, InOrder inOrder) {
  private RemoteRanks ranks() {
    return workers.ranks();
  }

  Outcome.@Nullable Reason runInOrder(long most, double horizon) {
    return inOrder.run(most, horizon);
  }

  double nextTime() {
    return least(sequential.nextTime());
  }

  /** Returns the least delay between two workers at cuts, since the previous call. */
  double takeLeastDelay() {
    return least(sequential.effects().takeLeastDelay());
  }

  long eventsAtCuts() {
    return ranks().sum(sequential.events());
  }

  long rendezvous() {
    return ranks().sum(workers.rendezvous());
  }

  long pendingEvents() {
    return ranks().sum(workers.pendingEvents());
  }

  int workersInUse() {
    return (int) ranks().sum(workers.inUse());
  }

  /** Returns the wall time since each rank's own reading of its clock. */
  long nanosSince(long began) {
    return ranks().max(workers.nanoTime() - began);
  }

  boolean onAnyRank(boolean here) {
    return ranks().max(here ? 1 : 0) != 0;
  }

  /** Returns the greatest of numbers that are not negative, whose bits order as they do. */
  double greatest(double here) {
    return Double.longBitsToDouble(ranks().max(Double.doubleToRawLongBits(here + 0.0)));
  }

  private double least(double here) {
    return Double.longBitsToDouble(-ranks().max(-Double.doubleToRawLongBits(here + 0.0)));
  }
}
