package org.weftsim.detect.uffd;

import org.weftsim.spi.Detection;
import org.weftsim.tck.DetectionContract;

class UffdContractTest extends DetectionContract {
  @Override
  protected Detection plugin() {
    return new UffdDetection();
  }
}
