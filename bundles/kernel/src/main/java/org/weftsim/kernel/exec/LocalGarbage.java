package org.weftsim.kernel.exec;

import org.weftsim.jit.DontInline;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.kernel.plugin.StateSaver;
import org.weftsim.memory.LocalCollector;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Shapes;
import org.weftsim.memory.Stock;

/** One worker's {@link LocalCollector local collections}, which put off the next global one. */
public final class LocalGarbage {
  private static final Stock.Ranges UNOBSERVED = (_, _) -> {};

  private final Stock view;
  private final EventRunner runner;
  private final LocalCollector collector;
  private final Stock.Ranges observed;
  private long collections;

  LocalGarbage(Stock view, Shapes shapes, EventRunner runner, StateSaver saver) {
    this.view = view;
    this.runner = runner;
    this.collector = new LocalCollector(view, shapes);
    this.observed = saver::beforeWrite;
  }

  /** Collects the bound LP if that is due. No replay may pass through this point of its history. */
  public void collectIfDue() {
    if (Rows.wantsLocalCollection(view.row())) {
      collect();
    }
  }

  /** The same where changes must be announced to another than the checkpointer. */
  public void collectIfDue(Stock.Ranges writes) {
    if (Rows.wantsLocalCollection(view.row())) {
      collect(writes);
    }
  }

  public long collections() {
    return collections;
  }

  @DontInline
  private void collect() {
    boolean isObserved = LpControlBlock.has(view.row(), LpControlBlock.OBSERVED);
    if (isObserved) {
      LpControlBlock.set(view.row(), LpControlBlock.SWEPT);
    }
    collect(isObserved ? observed : UNOBSERVED);
  }

  @DontInline
  private void collect(Stock.Ranges writes) {
    collections++;
    runner.forgiveGarbage(collector.collect(writes));
  }
}
