package org.weftsim.model;

import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Hashes;
import org.weftsim.engine.Storage;

/**
 * A map's entries, numbered in insertion order. Entry n has slots 2n and 2n + 1, and four index
 * ints: the head of bucket n, its link to the next in its own bucket, its hash, and the stamp at
 * its birth. A link is an entry's number plus one. A removed entry stays as a hole until the table
 * is rebuilt.
 */
final class EntryTable {
  private static final int HOLE = -1;
  private static final int INTS = 4;
  private static final int LEAST_ROOM = 4;

  private EntryTable() {}

  static @Nullable Object key(Storage table, int entry) {
    return table.get(2 * entry);
  }

  static @Nullable Object value(Storage table, int entry) {
    return table.get(2 * entry + 1);
  }

  static void setValue(Storage table, int entry, @Nullable Object value) {
    table.set(2 * entry + 1, value);
  }

  /** Returns a key's entry, or -1. */
  static int find(Storage table, @Nullable Object key, int hash) {
    if (table.header(Header.SIZE) == 0) {
      return -1;
    }
    int entry = table.index(bucket(table, hash)) - 1;
    while (entry >= 0
        && !(table.index(hashOf(entry)) == hash && Objects.equals(key, key(table, entry)))) {
      entry = table.index(linkOf(entry)) - 1;
    }
    return entry;
  }

  /** Returns the first live entry from a number on, or -1. */
  static int liveFrom(Storage table, int from) {
    for (int entry = from; entry < table.header(Header.USED); entry++) {
      if (table.index(linkOf(entry)) != HOLE) {
        return entry;
      }
    }
    return -1;
  }

  static void append(Storage table, @Nullable Object key, int hash, @Nullable Object value) {
    int size = table.header(Header.SIZE);
    if (table.header(Header.USED) == room(table) || (room(table) > 16 && size < room(table) / 8)) {
      rebuild(table, size);
    }
    int entry = table.header(Header.USED);
    table.set(2 * entry, key);
    setValue(table, entry, value);
    link(table, entry, hash);
    table.setHeader(Header.USED, entry + 1);
    Header.changeSize(table, size + 1);
    table.setIndex(birthOf(entry), table.header(Header.STAMP));
  }

  /** Removes an entry; the others keep their numbers. */
  static void remove(Storage table, int entry) {
    int link = bucket(table, table.index(hashOf(entry)));
    while (table.index(link) != entry + 1) {
      link = linkOf(table.index(link) - 1);
    }
    table.setIndex(link, table.index(linkOf(entry)));
    table.setIndex(linkOf(entry), HOLE);
    table.set(2 * entry, null);
    setValue(table, entry, null);
    if (entry == table.header(Header.FIRST)) {
      int first = liveFrom(table, entry);
      table.setHeader(Header.FIRST, first < 0 ? table.header(Header.USED) : first);
    }
    Header.changeSize(table, table.header(Header.SIZE) - 1);
  }

  static void clear(Storage table) {
    table.resize(0);
    table.resetIndex(0);
    table.setHeader(Header.FIRST, 0);
    table.setHeader(Header.USED, 0);
    Header.changeSize(table, 0);
  }

  static int hash(Storage table, int entry) {
    return table.index(hashOf(entry));
  }

  /** Makes room for the first entries and links them, whatever their slots hold. */
  static void prepare(Storage table, int size, IntUnaryOperator hashes) {
    int room = size == 0 ? 0 : Math.max(LEAST_ROOM, Integer.highestOneBit(size - 1) * 2);
    table.resize(Math.multiplyExact(2, room));
    table.resetIndex(Math.multiplyExact(INTS, room));
    for (int entry = 0; entry < size; entry++) {
      link(table, entry, hashes.applyAsInt(entry));
    }
    table.setHeader(Header.USED, size);
  }

  private static void rebuild(Storage table, int size) {
    int[] hashes = new int[size];
    int[] births = new int[size];
    int kept = 0;
    for (int entry = liveFrom(table, 0); entry >= 0; entry = liveFrom(table, entry + 1), kept++) {
      hashes[kept] = table.index(hashOf(entry));
      births[kept] = birth(table, entry);
      if (entry != kept) {
        table.move(2 * entry, 2 * kept, 2);
      }
    }
    int room = Math.max(LEAST_ROOM, Integer.highestOneBit(size + size / 2) * 2);
    // Cutting first drops the stale copies behind the kept entries.
    if (size < table.header(Header.USED)) {
      table.resize(2 * size);
    }
    table.resize(Math.multiplyExact(2, room));
    table.resetIndex(Math.multiplyExact(INTS, room));
    for (int entry = 0; entry < size; entry++) {
      link(table, entry, hashes[entry]);
      table.setIndex(birthOf(entry), births[entry]);
    }
    table.setHeader(Header.FIRST, 0);
    table.setHeader(Header.USED, size);
    Header.changeSize(table, size);
  }

  private static void link(Storage table, int entry, int hash) {
    int bucket = bucket(table, hash);
    table.setIndex(hashOf(entry), hash);
    table.setIndex(linkOf(entry), table.index(bucket));
    table.setIndex(bucket, entry + 1);
  }

  private static int room(Storage table) {
    return table.capacity() / 2;
  }

  private static int bucket(Storage table, int hash) {
    return INTS * ((int) Hashes.mix(hash) & (room(table) - 1));
  }

  private static int linkOf(int entry) {
    return INTS * entry + 1;
  }

  private static int hashOf(int entry) {
    return INTS * entry + 2;
  }

  private static int birthOf(int entry) {
    return INTS * entry + 3;
  }

  /** Returns what tells an entry from an earlier one with the same key. */
  static int birth(Storage table, int entry) {
    return table.index(birthOf(entry));
  }

  /** Returns the last live entry up to a number, or -1. */
  static int liveUpTo(Storage table, int last) {
    int entry = last;
    while (entry >= 0 && table.index(linkOf(entry)) == HOLE) {
      entry--;
    }
    return entry;
  }
}
