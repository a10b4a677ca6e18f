package org.weftsim.kernel.exec;

/** How the running event reaches the stocks of other LPs. */
public interface Peers {
  /** An event that touches so many LPs would hold up all others, and runs far faster at a cut. */
  int MANY = 512;

  /** Returns once an LP's stock is open to the event. The event may be suspended meanwhile. */
  void open(int lp);

  /** Opens an LP's stock and announces a write; returns whether later ones need announcing too. */
  boolean beforeWrite(int lp, long offset, long bytes);
}
