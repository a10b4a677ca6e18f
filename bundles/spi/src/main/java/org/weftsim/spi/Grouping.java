package org.weftsim.spi;

import java.util.List;

/**
 * LPs that are to run as one.
 *
 * @param members at least two, in ascending order
 * @param until the virtual time at which they part
 */
public record Grouping(List<Integer> members, double until) {
  /** Copies the members. */
  public Grouping {
    members = List.copyOf(members);
  }
}
