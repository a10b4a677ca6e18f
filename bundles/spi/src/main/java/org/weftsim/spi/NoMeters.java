package org.weftsim.spi;

/** The meters of a plugin that runs outside any run, as in a test. */
final class NoMeters implements Meters, Meters.Timer {
  @Override
  public Counter counter(String name) {
    return _ -> {};
  }

  @Override
  public Timer timer(String name) {
    return this;
  }

  @Override
  public long start() {
    return 0;
  }

  @Override
  public void stop(long started) {}
}
