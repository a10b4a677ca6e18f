package org.weftsim.kernel.lp;

/** Which worker has each LP. It changes only at a cut. */
public final class Placement {
  private final byte[] workers;

  /** Creates one with every LP on the first worker. */
  public Placement(int lps) {
    this.workers = new byte[lps];
  }

  public Placement copy() {
    Placement copy = new Placement(workers.length);
    System.arraycopy(workers, 0, copy.workers, 0, workers.length);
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
}
