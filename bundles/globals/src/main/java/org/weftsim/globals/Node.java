package org.weftsim.globals;

import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;

/**
 * A version of a variable or a read of one, in a list that descends by key.
 *
 * <pre>
 *  0 the event's key    24 the value    32 the next older node    40 its list
 * 48 the event's next node of the same sort    56 the event    60 its kind
 * </pre>
 *
 * <p>Other workers see versions, in which only the link to the older node ever changes.
 */
final class Node {
  /** The kind of a version that replaces the value. That of a delta is its type's descriptor. */
  static final char WRITE = '=';

  static final char READ = '?';

  private static final int VALUE = Keys.BYTES;
  private static final int OLDER = 32;
  private static final int LIST = 40;
  private static final int SIBLING = 48;
  private static final int EVENT = 56;
  private static final int KIND = 60;
  static final int BYTES = 64;

  private Node() {}

  /** Allocates a node with the key of another block. It is in no list. */
  static long create(Pool pool, long keyed, char kind, long value, long list, int event) {
    long node = pool.allocate(BYTES);
    Keys.copy(keyed, node);
    setValue(node, value);
    Ram.putLong(node + LIST, list);
    setSibling(node, 0);
    Ram.putInt(node + EVENT, event);
    Ram.putChar(node + KIND, kind);
    return node;
  }

  static void free(Pool pool, long node) {
    pool.free(node, BYTES);
  }

  static long value(long node) {
    return Ram.getLong(node + VALUE);
  }

  static void setValue(long node, long value) {
    Ram.putLong(node + VALUE, value);
  }

  /** Returns the address of the link to the next older node. */
  static long link(long node) {
    return node + OLDER;
  }

  static long older(long node) {
    return Ram.getLongVolatile(link(node));
  }

  static long list(long node) {
    return Ram.getLong(node + LIST);
  }

  static long sibling(long node) {
    return Ram.getLong(node + SIBLING);
  }

  static void setSibling(long node, long sibling) {
    Ram.putLong(node + SIBLING, sibling);
  }

  static int event(long node) {
    return Ram.getInt(node + EVENT);
  }

  static char kind(long node) {
    return Ram.getChar(node + KIND);
  }
}
