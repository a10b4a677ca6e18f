package org.weftsim.kernel.lp;

import org.jspecify.annotations.Nullable;

/** Which worker has each LP. It changes only at a cut. */
public final class Placement {
  private final byte[] workers;

  /** Each LP's place in a line where those that talk stand together, if that is known. */
  private int @Nullable [] places;

  /** Creates one with every LP on the first worker. */
  public Placement(int lps) {
    this.workers = new byte[lps];
  }

  public Placement copy() {
    Placement copy = new Placement(workers.length);
    System.arraycopy(workers, 0, copy.workers, 0, workers.length);
    copy.places = places;
    return copy;
  }

  public int lps() {
    return workers.length;
  }

  public int workerOf(int lp) {
    return Byte.toUnsignedInt(workers[lp]);
  }

  public void place(int lp, int worker) {
    workers[lp] = (byte) worker;
  }

  /** Returns an LP's place in the line, by which balancing keeps neighbours together. */
  public int placeInLine(int lp) {
    return places == null ? lp : places[lp];
  }

  /** Sets the line, given all LPs in its order. */
  public void lineUp(int[] line) {
    places = new int[line.length];
    for (int place = 0; place < line.length; place++) {
      places[line[place]] = place;
    }
  }

  public void lineUpAs(Placement other) {
    places = other.places;
  }
}
