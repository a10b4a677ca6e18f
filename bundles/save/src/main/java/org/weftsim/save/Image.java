package org.weftsim.save;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Form;

/**
 * The state in a save, in place in the mapped file: all of it, or one reader's {@link Share}. A
 * place is an offset in the file. An engine gets an image only once it has been found sound.
 */
public final class Image extends SavedBytes {
  private final MemorySegment file;
  private final List<Section> sections;
  private final SavePoint savePoint;
  private final SavedTypes types;
  private final Readers readers;
  private final ValueIndex values = new ValueIndex();
  private boolean restartsStreams;

  /** The number of each owner's root, with the statics first. */
  private int[] roots = {};

  /** The reader that makes each value, if there are several. */
  private int @Nullable [] homes;

  /** Takes the sections to read events from. It has no values yet. */
  Image(
      MemorySegment file,
      List<Section> sections,
      SavePoint savePoint,
      SavedTypes types,
      Readers readers) {
    super(file, types);
    this.file = file;
    this.sections = sections;
    this.savePoint = savePoint;
    this.types = types;
    this.readers = readers;
  }

  /**
   * Collective: returns what a reader needs. That is all, in the file's order, for the only one.
   */
  static Image of(
      MemorySegment file,
      List<Section> sections,
      SavePoint savePoint,
      SavedTypes types,
      Readers readers) {
    if (readers.count() > 1) {
      return Share.find(file, sections, savePoint, types, readers);
    }
    Image image = new Image(file, sections, savePoint, types, Readers.ALONE);
    for (Section section : sections) {
      if (section.tag() == Format.VALUES) {
        for (Cursor in = section.read(file); in.hasMore(); ) {
          image.next(section, in, image.values::add);
        }
      }
    }
    image.complete(null);
    return image;
  }

  ValueIndex values() {
    return values;
  }

  /** Hears that all values have been added, and who makes each. */
  void complete(int @Nullable [] makers) {
    homes = makers;
    Damage.unless(savePoint.lps() < size(), "an LP is missing");
    values.enterAll();
    roots = new int[savePoint.lps() + 1];
    Arrays.fill(roots, -1);
    for (int value = 0; value < size(); value++) {
      SavedType type = types.of(name(value));
      if (type.isRoot()) {
        int owner = Words.owner(name(value));
        Damage.unless(
            root(owner) < 0 && (owner == Words.GLOBALS) == (type.sort() == Form.Sort.STATICS),
            "an LP is there twice");
        roots[owner - Words.GLOBALS] = value;
      }
    }
    Damage.unless(Arrays.stream(roots).allMatch(root -> root >= 0), "an LP is missing");
  }

  public Readers readers() {
    return readers;
  }

  /** Returns the reader that gives a value its word. */
  public int home(int value) {
    return homes == null ? 0 : homes[value];
  }

  /** Returns whether this reader has to read a value's body: it is immutable, or its own. */
  public boolean isHere(int value) {
    return home(value) == readers.self() || types.of(name(value)).isByValue();
  }

  public SavePoint savePoint() {
    return savePoint;
  }

  /** Returns the number of values. */
  public int size() {
    return values.size();
  }

  public long name(int value) {
    return values.name(value);
  }

  /** Returns the place of a value's fields, or of its length. */
  public long body(int value) {
    return values.body(value);
  }

  /** Returns the number of the value that has a name. */
  public int find(long name) {
    return values.find(name);
  }

  /** Returns the number of an LP's value, or that of the statics. */
  public int root(int owner) {
    return roots[owner - Words.GLOBALS];
  }

  /** Returns what the engine had counted for an LP. */
  public SavedCounters counters(int lp) {
    long body = body(root(lp));
    Cursor in = new Cursor(file, body - SavedCounters.BYTES, body);
    long sends = in.getLong();
    long draws = in.getLong();
    return new SavedCounters(sends, restartsStreams ? 0 : draws, in.getInt(), in.getInt() != 0);
  }

  /** Has every LP seem to have drawn no random number yet, for a run with a new seed. */
  void restartStreams() {
    restartsStreams = true;
  }

  /** Gives each of this reader's pending events with the place of its word. */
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
        if (readers.owns(target)) {
          action.accept(
              new SavedEvent(time, depth, sender, count, target, isTimer), slot, in.position());
        }
      }
    }
  }

  /** Returns the size of the value at a place, which must end by another. */
  long bytes(SavedType type, long body, long end) {
    Cursor in = new Cursor(file, body, end);
    skipBody(type, in);
    return in.position() - body;
  }

  /** Receives a value's name and the place of its body. */
  interface Entries {
    void accept(long name, long body);
  }

  /** Reads the next value of a section. */
  void next(Section section, Cursor in, Entries action) {
    long name = in.getLong();
    int owner = Words.owner(name);
    SavedType type = types.of(name);
    Damage.unless(
        Words.isName(name) && owner < savePoint.lps() && section.covers(owner),
        "a value has the wrong owner");
    Damage.unless(!type.isImmediate(), "a value has a type without a body");
    Damage.unless(type.isByValue() || !Words.isUnowned(name), "a value has the wrong owner");
    in.skip(type.sort() == Form.Sort.LP ? SavedCounters.BYTES : 0);
    long body = in.position();
    skipBody(type, in);
    action.accept(name, body);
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
}
