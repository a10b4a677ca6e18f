package org.weftsim.detect.barrier;

import org.weftsim.spi.Detection;
import org.weftsim.tck.DetectionContract;

class BarrierDetectionContractTest extends DetectionContract {
  @Override
  protected Detection plugin() {
    return new BarrierDetection();
  }
}
