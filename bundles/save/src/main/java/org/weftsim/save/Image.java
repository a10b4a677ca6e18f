package org.weftsim.save;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.weftsim.engine.Form;
import org.weftsim.engine.Hashes;

/**
 * The state in a save, in place in the mapped file. Values are numbered in the file's order, and a
 * place is an offset in the file. An engine gets an image only once it has been found sound.
 */
public final class Image extends SavedBytes {
  private static final int MOST_VALUES = 1 << 29;

  private final MemorySegment file;
  private final List<Section> sections;
  private final SavePoint savePoint;
  private final SavedTypes types;
  private long[] names = new long[64];
  private long[] bodies = new long[names.length];
  private int size;

  /** Finds a value from its name, by linear probing. Each entry is a number plus one, or zero. */
  private final int[] table;

  /** The number of each owner's root, with the statics first. */
  private final int[] roots;

  Image(MemorySegment file, List<Section> sections, SavePoint savePoint, SavedTypes types) {
    super(file, types);
    this.file = file;
    this.sections = sections;
    this.savePoint = savePoint;
    this.types = types;
    for (Section section : sections) {
      if (section.tag() == Format.VALUES) {
        list(section);
      }
    }
    Damage.unless(savePoint.lps() < size, "an LP is missing");
    table = new int[Integer.highestOneBit(size + size / 2) * 2];
    roots = new int[savePoint.lps() + 1];
    Arrays.fill(roots, -1);
    for (int value = 0; value < size; value++) {
      enter(value);
    }
    Damage.unless(Arrays.stream(roots).allMatch(root -> root >= 0), "an LP is missing");
  }

  public SavePoint savePoint() {
    return savePoint;
  }

  /** Returns the number of values. */
  public int size() {
    return size;
  }

  public long name(int value) {
    return names[value];
  }

  /** Returns the place of a value's fields, or of its length. */
  public long body(int value) {
    return bodies[value];
  }

  /** Returns the number of the value that has a name. */
  public int find(long name) {
    int value = table[probe(name)] - 1;
    Damage.unless(value >= 0, "a reference leads to no value");
    return value;
  }

  /** Returns the number of an LP's value, or that of the statics. */
  public int root(int owner) {
    return roots[owner - Words.GLOBALS];
  }

  /** Returns what the engine had counted for an LP. */
  public SavedCounters counters(int lp) {
    long body = body(root(lp));
    Cursor in = new Cursor(file, body - SavedCounters.BYTES, body);
    return new SavedCounters(in.getLong(), in.getLong(), in.getInt(), in.getInt() != 0);
  }

  /** Gives each pending event with the place of its word. */
  public void forEachEvent(ObjLongConsumer<SavedEvent> action) {
    forEachEventWithEnd((event, slot, _) -> action.accept(event, slot));
  }

  /** Returns the native address of a place, for as long as {@link #slice}s last. */
  public long address(long place) {
    return file.address() + place;
  }

  /** Receives the place of a word, and the class that is declared for it. */
  interface Slots {
    void accept(long slot, Class<?> declared);
  }

  void forEachWord(SavedType type, long body, Slots action) {
    if (type.sort().hasFields()) {
      for (SavedType.Member member : type.members()) {
        if (member.field().holdsWord()) {
          action.accept(body + member.savedOffset(), member.declared());
        }
      }
    } else if (type.element() == Bodies.WORD) {
      Class<?> element =
          type.sort() == Form.Sort.ARRAY ? type.javaClass().getComponentType() : Object.class;
      long words = (type.sort() == Form.Sort.MAP ? 2L : 1L) * getInt(body);
      for (long i = 0; i < words; i++) {
        action.accept(Bodies.slot(body, i), element);
      }
    }
  }

  /** Receives an event with the place of its word and the end of its content. */
  interface Events {
    void accept(SavedEvent event, long slot, long end);
  }

  void forEachEventWithEnd(Events action) {
    for (Section section : sections) {
      for (Cursor in = section.read(file); section.tag() == Format.EVENTS && in.hasMore(); ) {
        double time = in.getDouble();
        long depth = in.getLong();
        long count = in.getLong();
        int sender = in.getInt();
        int target = in.getInt();
        boolean isTimer = in.getLong() != 0;
        long slot = in.skip(in.getLong());
        Damage.unless(section.covers(target), "an event lies in another LP's section");
        action.accept(
            new SavedEvent(time, depth, sender, count, target, isTimer), slot, in.position());
      }
    }
  }

  /** Returns the size of the value at a place, which must end by another. */
  long bytes(SavedType type, long body, long end) {
    Cursor in = new Cursor(file, body, end);
    skipBody(type, in);
    return in.position() - body;
  }

  private void list(Section section) {
    for (Cursor in = section.read(file); in.hasMore(); size++) {
      long name = in.getLong();
      int owner = Words.owner(name);
      SavedType type = types.of(name);
      Damage.unless(
          Words.isName(name) && owner < savePoint.lps() && section.covers(owner),
          "a value has the wrong owner");
      Damage.unless(!type.isImmediate(), "a value has a type without a body");
      Damage.unless(type.isByValue() || !Words.isUnowned(name), "a value has the wrong owner");
      in.skip(type.sort() == Form.Sort.LP ? SavedCounters.BYTES : 0);
      if (size == names.length) {
        Damage.unless(size < MOST_VALUES, "it has more values than any run");
        names = Arrays.copyOf(names, size + size / 2);
        bodies = Arrays.copyOf(bodies, names.length);
      }
      names[size] = name;
      bodies[size] = in.position();
      skipBody(type, in);
    }
  }

  private static void skipBody(SavedType type, Cursor in) {
    if (type.sort().hasFields()) {
      in.skip(type.bytes());
    } else {
      int length = in.getInt();
      Damage.unless(length >= 0, "a length is negative");
      in.skip(Bodies.bytes(type.sort(), type.element(), length) - Integer.BYTES);
    }
  }

  private void enter(int value) {
    int entry = probe(names[value]);
    Damage.unless(table[entry] == 0, "two values have one name");
    table[entry] = value + 1;
    SavedType type = types.of(names[value]);
    if (type.isRoot()) {
      int owner = Words.owner(names[value]);
      Damage.unless(
          root(owner) < 0 && (owner == Words.GLOBALS) == (type.sort() == Form.Sort.STATICS),
          "an LP is there twice");
      roots[owner - Words.GLOBALS] = value;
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
