package org.weftsim.spi;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Decides which of a run's LPs form groups. */
@ConsumerType
public interface Granulation {
  /**
   * Returns all the groups that should exist from now on; no LP is in two, and the members of each
   * are in one of the survey's neighbourhoods. One thread calls this at a time, while the other
   * workers run on.
   *
   * <p>A group that is returned again lives on. It costs a cut to leave one out before its life is
   * over, or to form one whose members are on several workers.
   */
  List<Grouping> regroup(Survey survey);
}
