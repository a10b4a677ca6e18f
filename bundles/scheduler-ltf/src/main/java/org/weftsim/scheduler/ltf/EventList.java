package org.weftsim.scheduler.ltf;

/** All of a calendar's events with their times, while it is being rebuilt. */
final class EventList {
  final int[] events;
  final double[] times;
  int size;

  EventList(int capacity) {
    this.events = new int[capacity];
    this.times = new double[capacity];
  }

  void add(int event, double time) {
    events[size] = event;
    times[size++] = time;
  }
}
