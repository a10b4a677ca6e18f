package org.weftsim.model;

import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;

/** Says which places are next to which. Places are numbered from 0, as LPs are. */
@ConsumerType
public interface Neighbourhood {
  /** Stands for a place that does not exist. */
  int NONE = -1;

  /** Returns the number of places. */
  int size();

  /** Returns the places next to one, each once, in a new array. */
  int[] neighbours(int place);

  /** Returns one of the neighbours, each as likely, or {@link #NONE} if there is none. */
  default int randomNeighbour(int place, RandomGenerator random) {
    int[] around = neighbours(place);
    return around.length == 0 ? NONE : around[random.nextInt(around.length)];
  }
}
