package org.weftsim.spi;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * What the workers have seen since the previous survey.
 *
 * @param nanos the wall time at its end
 * @param span the wall time that it covers, in nanoseconds
 * @param gvt a time before which every worker has committed
 * @param dependencies a pair may appear several times, once for each worker
 * @param suspensions the meetings for which an event had to wait
 * @param load the share of a core that an LP's events have lately taken, from samples
 * @param totalLoad the sum of that over all LPs
 * @param neighbourhoods the largest sets of LPs that can be brought together, in ascending order
 */
public record Survey(
    long nanos,
    long span,
    double gvt,
    List<Dependency> dependencies,
    long suspensions,
    IntToDoubleFunction load,
    double totalLoad,
    Supplier<List<List<Integer>>> neighbourhoods) {
  /** The meetings of two LPs, the lower id first, less those that have been undone. */
  public record Dependency(int lp, int peer, int change) {}
}
