package org.weftsim.process;

/**
 * The wait of {@code moveTo}. The frames travel in the event. A task that nobody could look for is
 * gone at once, and its arrival touches no other LP. Any other also stays behind until it arrives,
 * where an interruption finds it.
 */
final class Trip extends Wait {
  boolean abandoned;
  private final int to;
  private final double delay;

  Trip(int to, double delay) {
    this.to = to;
    this.delay = delay;
  }

  @Override
  void begin() {
    Runner leaving = runner();
    boolean stays = leaving.mayBeSought();
    Place.post(to, delay, new TaskTable.Arrival(leaving.pack(), stays ? this : null));
    if (!stays) {
      leaving.release();
    }
  }

  @Override
  void leave() {
    abandoned = true;
  }

  @Override
  boolean giveBack() {
    return false;
  }

  @Override
  String what() {
    return "its arrival at LP " + to;
  }
}
