package org.weftsim.process;

import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.model.Lp;

/** An LP that has tasks and no events of its own. Any other LP may have tasks too. */
@ConsumerType
public class Site extends Lp<Void> {
  /** Creates the next LP. Only {@code build} may. */
  public Site() {}

  @Override
  protected void on(Void event) {}
}
