package org.weftsim.globals;

import org.weftsim.memory.Ram;

/**
 * A list of {@link Node nodes} that descends by key, known by the address of its head. One thread
 * changes it, each time with a single store, so any number may walk it and none ever waits. A node
 * that leaves keeps its link, for those who stand on it.
 */
final class Chain {
  private Chain() {}

  static long newest(long head) {
    return Ram.getLongVolatile(head);
  }

  /** Returns the newest node that lies below a key, or zero. */
  static long below(long head, long keyed) {
    long node = newest(head);
    while (node != 0 && !Keys.precedes(node, keyed)) {
      node = Node.older(node);
    }
    return node;
  }

  /** Inserts a node, as newer than those with the same key. */
  static void insert(long head, long node) {
    long link = head;
    long older = Ram.getLong(link);
    while (older != 0 && Keys.precedes(node, older)) {
      link = Node.link(older);
      older = Ram.getLong(link);
    }
    Ram.putLong(Node.link(node), older);
    Ram.putLongRelease(link, node);
  }

  static void remove(long head, long node) {
    Ram.putLongRelease(linkTo(head, node), Node.older(node));
  }

  /** Cuts off a node and all that are older. */
  static void truncate(long head, long node) {
    Ram.putLongRelease(linkTo(head, node), 0);
  }

  private static long linkTo(long head, long node) {
    long link = head;
    while (Ram.getLong(link) != node) {
      link = Node.link(Ram.getLong(link));
    }
    return link;
  }
}
