package org.weftsim.save;

import java.util.Arrays;
import org.weftsim.engine.Hashes;

/** The names of some of a save's values and the places of their bodies, numbered as they came. */
final class ValueIndex {
  static final int ABSENT = -1;

  private static final int MOST_VALUES = 1 << 29;

  private long[] names = new long[64];
  private long[] bodies = new long[names.length];
  private int size;

  /** Finds a value from its name, by linear probing. Each entry is a number plus one, or zero. */
  private int[] table = new int[0];

  /** The values that the table has. It is filled when it is needed, at the size that it needs. */
  private int entered;

  int size() {
    return size;
  }

  long name(int value) {
    return names[value];
  }

  long body(int value) {
    return bodies[value];
  }

  void add(long name, long body) {
    if (size == names.length) {
      Damage.unless(size < MOST_VALUES, "it has more values than any run");
      names = Arrays.copyOf(names, size + size / 2);
      bodies = Arrays.copyOf(bodies, names.length);
    }
    names[size] = name;
    bodies[size++] = body;
  }

  /** Returns the number of the value that has a name, or {@link #ABSENT}. */
  int numberOf(long name) {
    if (entered < size || size == 0) {
      enterAll();
    }
    return table[probe(name)] - 1;
  }

  /** The same for a name that must be there. */
  int find(long name) {
    int value = numberOf(name);
    Damage.unless(value != ABSENT, "a reference leads to no value");
    return value;
  }

  /** Makes every value findable, and so checks that no two have one name. */
  void enterAll() {
    if (table.length <= size + size / 2) {
      table = new int[Integer.highestOneBit(size + size / 2 + 1) * 2];
      entered = 0;
    }
    for (; entered < size; entered++) {
      int entry = probe(names[entered]);
      Damage.unless(table[entry] == 0, "two values have one name");
      table[entry] = entered + 1;
    }
  }

  /** Neighbouring serials get neighbouring entries, since they tend to be asked for together. */
  private int probe(long name) {
    int mask = table.length - 1;
    int at = (int) (Hashes.mix(name >>> 4) + (name & 15)) & mask;
    while (table[at] != 0 && names[table[at] - 1] != name) {
      at = (at + 1) & mask;
    }
    return at;
  }
}
