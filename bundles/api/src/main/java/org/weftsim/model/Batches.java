package org.weftsim.model;

/**
 * The method of batch means, in constant space. Successive values of a run are correlated, but the
 * means of long stretches hardly are, so those can stand for replications.
 *
 * <p>The values go into cells of equal weight, and once all cells are full, neighbours are joined.
 * Eight cells make a batch, so there are 10 to 19 batches. The cells also tell whether those are
 * long enough, and how skewed they are, which so few batches could not.
 */
final class Batches {
  private static final int CELLS = 160;
  private static final int CELLS_IN_BATCH = 8;

  /** Where neighbouring cells of a queue have more, its 95% intervals cover too seldom. */
  private static final double MOST_CORRELATION = 0.4;

  /**
   * The weighted sums of the distances from {@link #origin}; the one after the full ones is open.
   */
  private final double[] sums = new double[CELLS];

  private int full;
  private double cellWeight;
  private double openWeight;

  /** The first value. Sums of distances lose nothing to a large offset. */
  private double origin;

  /** Adds a value that counts once. */
  void addObservation(double value) {
    add(value, 1, 1);
  }

  /** Adds a value that has been held for a time above 0. */
  void addHeld(double value, double time) {
    add(value, time, Math.max(time / CELLS, Double.MIN_NORMAL));
  }

  private void add(double value, double weight, double firstCellWeight) {
    if (cellWeight == 0) {
      cellWeight = firstCellWeight;
      origin = value;
    }
    double left = weight;
    while (left >= cellWeight - openWeight && left < Double.POSITIVE_INFINITY) {
      double room = cellWeight - openWeight;
      sums[full++] += (value - origin) * room;
      openWeight = 0;
      left -= room;
      if (full == CELLS) {
        joinNeighbours();
      }
    }
    sums[full] += (value - origin) * left;
    openWeight += left;
  }

  private void joinNeighbours() {
    for (int i = 0; i < CELLS; i++) {
      sums[i] = i < CELLS / 2 ? sums[2 * i] + sums[2 * i + 1] : 0;
    }
    full = CELLS / 2;
    cellWeight *= 2;
  }

  Batches copy() {
    Batches copy = new Batches();
    System.arraycopy(sums, 0, copy.sums, 0, CELLS);
    copy.full = full;
    copy.cellWeight = cellWeight;
    copy.openWeight = openWeight;
    copy.origin = origin;
    return copy;
  }

  /** Returns that of the mean of all values, those after the last whole batch included. */
  double halfWidth(double confidence) {
    if (!(confidence > 0 && confidence < 1)) {
      throw new IllegalArgumentException(
          "a confidence lies between 0 and 1, as 0.95 does, and " + confidence + " does not");
    } else if (full < CELLS / 2) {
      return Double.NaN;
    }
    double[] means = deviations(CELLS_IN_BATCH);
    double variance = products(means, 0) / (means.length - 1);
    double batchesInAll = (full + openWeight / cellWeight) / CELLS_IN_BATCH;
    double t = StudentT.within(confidence, means.length - 1);
    return (t + Math.abs(skewOfMean()) * (2 * t * t + 1) / 6) * Math.sqrt(variance / batchesInAll);
  }

  /**
   * Waits are skewed: a run with no long queue has a low mean and a low spread together, and so
   * misses the truth. The first term of the Cornish-Fisher expansion of t corrects that. The
   * interval takes its longer side for both.
   */
  private double skewOfMean() {
    double[] means = deviations(1);
    double spread = Math.sqrt(products(means, 0));
    double skew = 0;
    for (int i = 0; spread > 0 && i < means.length; i++) {
      double scaled = means[i] / spread;
      skew += scaled * scaled * scaled;
    }
    return skew;
  }

  boolean isLongEnough() {
    if (full < CELLS / 2) {
      return false;
    }
    double[] means = deviations(1);
    return products(means, 1) <= MOST_CORRELATION * products(means, 0);
  }

  /** Returns how far the mean of each whole group of cells lies from the mean of those means. */
  private double[] deviations(int cellsInGroup) {
    double[] means = new double[full / cellsInGroup];
    double sum = 0;
    for (int cell = 0; cell < means.length * cellsInGroup; cell++) {
      double share = sums[cell] / cellWeight / cellsInGroup;
      means[cell / cellsInGroup] += share;
      sum += share;
    }
    for (int i = 0; i < means.length; i++) {
      means[i] -= sum / means.length;
    }
    return means;
  }

  private static double products(double[] values, int lag) {
    double sum = 0;
    for (int i = lag; i < values.length; i++) {
      sum += values[i] * values[i - lag];
    }
    return sum;
  }
}
