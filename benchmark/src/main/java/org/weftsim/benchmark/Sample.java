package org.weftsim.benchmark;

/** What one timed run gave. */
record Sample(long events, String checksum, double seconds) {
  double rate() {
    return events / seconds;
  }

  /** Returns what must be the same for every contender. */
  String answer() {
    return events + " events with checksum " + checksum;
  }
}
