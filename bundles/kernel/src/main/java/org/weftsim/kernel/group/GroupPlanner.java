package org.weftsim.kernel.group;

import java.util.List;
import java.util.function.Consumer;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.kernel.timewarp.LoadSamples;
import org.weftsim.spi.Grouping;
import org.weftsim.spi.SyncPolicy;

/** Holds surveys of the workers, and says which groups they should have. */
public interface GroupPlanner {
  /** Starts afresh under a policy, at a cut at which there is no group. */
  void open(SyncPolicy policy, boolean movable);

  /** Lets go of the policy, at a cut. A survey that is under way comes to nothing. */
  void close();

  /** Returns whether anything is made of the workers' samples. */
  boolean isWanted();

  /** For the first worker, after each of its commits. */
  void startIfDue();

  /** Returns the number of surveys that have started. Each worker hands in once for each. */
  long started();

  /** Takes a worker's samples, with its suspensions since the last survey and its GVT. */
  void handIn(LoadSamples samples, long suspended, double gvt);

  /** Hears how long heavy events take, or zero. */
  void heavy(long nanosPerEvent);

  /** Returns the groups that should exist. */
  List<Grouping> plan();

  /** Has the plan that is waiting for a cut carried out, and returns whether there was one. */
  boolean carryOut(Consumer<Placement> move);
}
