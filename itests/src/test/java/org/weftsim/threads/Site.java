package org.weftsim.threads;

import org.weftsim.model.Lp;

/** An LP that has tasks. */
public class Site extends Lp<Void> {
  public Site() {}

  @Override
  protected void on(Void event) {}
}
