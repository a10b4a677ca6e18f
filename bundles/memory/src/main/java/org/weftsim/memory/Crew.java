package org.weftsim.memory;

import java.util.List;
import java.util.function.IntConsumer;

/** Workers that share a collection's work. */
public interface Crew {
  /** Returns each member's view, which it may bind as it likes. */
  List<Stock> views();

  /** Does a job once for each member, given its number, and returns when all have. */
  void run(IntConsumer job);

  /** Returns the crew of the calling thread alone. */
  static Crew of(Stock view) {
    return new Crew() {
      @Override
      public List<Stock> views() {
        return List.of(view);
      }

      @Override
      public void run(IntConsumer job) {
        job.accept(0);
      }
    };
  }
}
