package org.weftsim.models.heat;

import org.weftsim.model.NativeBlock;
import org.weftsim.model.NativeLibrary;
import org.weftsim.model.NativeLp;

/** Some rows of the plate. Only its C code looks at its neighbours. */
class Strip extends NativeLp<Strip.Step> {
  static final NativeLibrary SOLVER = NativeLibrary.of("heat.c");

  // The layout of struct strip in heat.c.
  static final int ABOVE = 0;
  static final int BELOW = 8;
  static final int CELLS = 16;

  record Step() {}

  final NativeBlock block = allocate(CELLS + (long) Double.BYTES * Heat.rows * Heat.columns);
  double mean;

  Strip() {
    for (int i = 0; i < Heat.rows * Heat.columns; i++) {
      block.putDouble(CELLS + (long) Double.BYTES * i, Heat.hot * random().nextDouble());
    }
  }

  void putAbove(Strip lower) {
    block.putReference(BELOW, lower.block);
    lower.block.putReference(ABOVE, block);
  }

  @Override
  protected void start() {
    send(this, random().nextDouble(), new Step());
  }

  @Override
  protected void on(Step step) {
    mean = callDouble(SOLVER, "relax", block, Heat.rows, Heat.columns, Heat.sweeps, Heat.hot);
    send(this, random().nextDouble(0.5, 1.5), step);
  }

  long checksum() {
    long sum = 0;
    for (long at = CELLS; at < block.size(); at += Double.BYTES) {
      sum = Long.rotateLeft(sum, 7) * 31 + block.getLong(at);
    }
    return sum;
  }
}
