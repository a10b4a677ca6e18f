package org.weftsim.process;

import org.weftsim.model.Level;
import org.weftsim.model.State;
import org.weftsim.model.Tally;

/** The length of a line over time, and the waits of those whom it has served. */
@State
final class LineStatistics {
  final Level waiting = new Level();
  final Tally waits = new Tally();

  void warmUp(double end) {
    waiting.warmUp(end);
    waits.warmUp(end);
  }

  void servedAtOnce() {
    if (Usage.readsWaits()) {
      waits.add(0);
    }
  }

  void joined() {
    if (Usage.readsLines()) {
      waiting.add(1);
    }
  }

  void left() {
    if (Usage.readsLines()) {
      waiting.add(-1);
    }
  }

  void served(double since) {
    left();
    if (Usage.readsWaits()) {
      waits.add(Task.now() - since);
    }
  }
}
