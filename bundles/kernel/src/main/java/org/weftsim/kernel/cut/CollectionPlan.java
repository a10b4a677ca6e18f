package org.weftsim.kernel.cut;

/**
 * How a run shares out its memory until the next collection.
 *
 * @param footprint what would be in use after the most thorough collection
 * @param garbage how much events may allocate
 * @param usedLimit how much may be in use. The rest is for the event that passes this mark, since
 *     no collection can run within an event.
 */
record CollectionPlan(long footprint, long garbage, long usedLimit) {

  /** Stocks need room to spare around their garbage, so this takes only so much of theirs. */
  private static final double GARBAGE_SHARE = 0.8;

  /**
   * Lets garbage grow to the size of what is live, which pays for marking that. With less room it
   * first stays at about half of that, leaving the rest for logs, and then falls with the room.
   *
   * @param leastGarbage what pays for a cut, if there is room
   * @param largestEvent the most that one event has allocated
   */
  static CollectionPlan of(
      long limit, long live, long footprint, long leastGarbage, long largestEvent) {
    long room = Math.max(0, limit - footprint);
    long reserve = Math.clamp(largestEvent + largestEvent / 4, room / 4, room / 2);
    long usable = room - reserve;
    long share = Math.max(Math.min(usable, live - live / 4), usable - live);
    long garbage = Math.min(live, (long) (GARBAGE_SHARE * share));
    long least = Math.min(leastGarbage, Math.max(usable / 2, limit / 256));
    return new CollectionPlan(
        footprint, Math.max(garbage, least), footprint + Math.max(usable, limit / 64));
  }
}
