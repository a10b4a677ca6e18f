package org.weftsim.models.heat;

import org.weftsim.model.Model;
import org.weftsim.model.Param;
import org.weftsim.model.Results;

/** A plate with a hot edge, cut into strips that a C function updates, each at its own times. */
public class Heat implements Model {
  @Param("number of strips")
  static int strips = 64;

  @Param("rows of cells in a strip")
  static int rows = 16;

  @Param("cells in a row")
  static int columns = 128;

  @Param("passes over a strip in one event")
  static int sweeps = 75;

  @Param("temperature of the top edge")
  static double hot = 100;

  Strip[] plate = {};

  @Override
  public void build() {
    if (strips < 1 || rows < 1 || columns < 1)
      throw new IllegalArgumentException("strips, rows and columns must be 1 or more");
    if (sweeps < 0) throw new IllegalArgumentException("sweeps must be 0 or more");
    if (!Double.isFinite(hot)) throw new IllegalArgumentException("hot must be a finite number");
    plate = new Strip[strips];
    for (int i = 0; i < strips; i++) {
      plate[i] = new Strip();
      if (i > 0) plate[i - 1].putAbove(plate[i]);
    }
  }

  @Override
  public void report(Results results) {
    long checksum = 0;
    double sum = 0;
    for (Strip strip : plate) {
      checksum = checksum * 0x9e3779b97f4a7c15L + strip.checksum();
      sum += strip.mean;
    }
    results.put("mean", sum / strips);
    results.put("checksum", "%016x".formatted(checksum));
  }

  @Override
  public double until() {
    return 50;
  }
}
