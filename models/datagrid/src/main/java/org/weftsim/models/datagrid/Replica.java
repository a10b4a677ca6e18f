package org.weftsim.models.datagrid;

import java.util.Arrays;

/** One server's copy of a partition: a small value and a lock for each item. */
class Replica {
  final byte[] values = new byte[Datagrid.items];
  final long[] locks = new long[Math.ceilDiv(Datagrid.items, Long.SIZE)];

  /** Locks all the items, or none if any is locked already. */
  boolean tryLock(Keys keys) {
    for (int i = 0; i < keys.size(); i++) {
      if (isLocked(keys.get(i))) return false;
    }
    for (int i = 0; i < keys.size(); i++) {
      int key = keys.get(i);
      locks[key / Long.SIZE] |= 1L << key;
    }
    return true;
  }

  /** The new value depends on the old, so replicas agree only if they write in the same order. */
  void write(Keys keys, int writer) {
    for (int i = 0; i < keys.size(); i++) {
      int key = keys.get(i);
      values[key] = (byte) (values[key] * 31 + writer + 1);
    }
  }

  void unlock(Keys keys) {
    for (int i = 0; i < keys.size(); i++) {
      int key = keys.get(i);
      locks[key / Long.SIZE] &= ~(1L << key);
    }
  }

  /** Counts the items that differ although no transaction is under way on them. */
  int differences(Replica other) {
    int count = 0;
    for (int key = 0; key < values.length; key++) {
      if (values[key] != other.values[key] && !isLocked(key) && !other.isLocked(key)) count++;
    }
    return count;
  }

  long checksum() {
    return Arrays.hashCode(values) * 31L + Arrays.hashCode(locks);
  }

  private boolean isLocked(int key) {
    return (locks[key / Long.SIZE] >> key & 1) != 0;
  }
}
