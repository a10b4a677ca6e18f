package org.weftsim.globals;

import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;

/**
 * The nodes of one execution of an event. The reads are in the order in which it made them, and
 * outlive its commit for as long as it may be replayed.
 *
 * <pre>
 * 0 the event's key    24 its first read    32 its last read    40 its last version
 * 48 the event, or zero once it has been undone
 * </pre>
 */
final class Footprint {
  private static final int FIRST_READ = Keys.BYTES;
  private static final int LAST_READ = 32;
  private static final int LAST_VERSION = 40;
  private static final int EVENT = 48;
  private static final int BYTES = 64;

  private Footprint() {}

  static long create(Pool pool, int event, double time, long order, long count) {
    long footprint = pool.allocate(BYTES);
    Ram.clearWords(footprint, BYTES);
    Keys.set(footprint, time, order, count);
    Ram.putInt(footprint + EVENT, event);
    return footprint;
  }

  /** Frees the reads, which must be in no list, and marks it as undone. */
  static void empty(Pool pool, long footprint) {
    for (long read = firstRead(footprint); read != 0; ) {
      long next = Node.sibling(read);
      Node.free(pool, read);
      read = next;
    }
    Ram.clearWords(footprint + FIRST_READ, BYTES - FIRST_READ);
  }

  static void free(Pool pool, long footprint) {
    empty(pool, footprint);
    pool.free(footprint, BYTES);
  }

  static int event(long footprint) {
    return Ram.getInt(footprint + EVENT);
  }

  static boolean isUndone(long footprint) {
    return event(footprint) == 0;
  }

  static long firstRead(long footprint) {
    return Ram.getLong(footprint + FIRST_READ);
  }

  static void addRead(long footprint, long read) {
    long last = Ram.getLong(footprint + LAST_READ);
    if (last == 0) {
      Ram.putLong(footprint + FIRST_READ, read);
    } else {
      Node.setSibling(last, read);
    }
    Ram.putLong(footprint + LAST_READ, read);
  }

  /** Returns the head of the list of its versions, which is valid until it commits. */
  static long lastVersion(long footprint) {
    return Ram.getLong(footprint + LAST_VERSION);
  }

  static void addVersion(long footprint, long version) {
    Node.setSibling(version, lastVersion(footprint));
    Ram.putLong(footprint + LAST_VERSION, version);
  }
}
