package org.weftsim.save;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.weftsim.engine.Hashes;

/**
 * Finds the part of a save that one of several readers needs, with the others' help: its owners'
 * values and events, the immutable values that those hold, the names of the other readers' values
 * that they refer to, and every root. No reader lists the whole file.
 *
 * <p>An immutable value has no owner to say where it lies. So each reader keeps a <em>register</em>
 * of the places of those whose names hash to it. The register also gives each a home, the first
 * reader to claim it, so that a value which many hold is still one value.
 */
final class Share {
  /** The place of another reader's value, which this one never reads. */
  private static final long ELSEWHERE = 0;

  /** The next link of a chain mostly lies within so many values, and finding it saves a round. */
  private static final int LOOKED_AHEAD = 16;

  private final MemorySegment file;
  private final Readers readers;
  private final Image image;
  private final ValueIndex values;
  private final ValueIndex register = new ValueIndex();
  private final List<Section> toRead = new ArrayList<>();
  private final List<Section> toRegister = new ArrayList<>();
  private final NavigableMap<Long, Section> byStart = new TreeMap<>();

  /** The immutable values whose places are yet to be asked for. */
  private LongStream.Builder wanted = LongStream.builder();

  /** The values whose words have been followed. */
  private int followed;

  /** What the event that is being followed has not yet accounted for of its content. */
  private long unspent;

  private Share(
      MemorySegment file,
      List<Section> sections,
      SavePoint savePoint,
      SavedTypes types,
      Readers readers) {
    this.file = file;
    this.readers = readers;
    int turn = 0;
    for (Section section : sections) {
      if (section.holdsState()) {
        byStart.put(section.start(), section);
        int registrar =
            section.first() < 0 ? turn++ % readers.count() : readers.of(section.first());
        boolean reads =
            readers.of(section.first()) <= readers.self()
                && readers.self() <= readers.of(section.last());
        if (reads || registrar == readers.self()) {
          section.verify(file);
        }
        if (reads) {
          toRead.add(section);
        }
        if (registrar == readers.self()) {
          toRegister.add(section);
        }
      }
    }
    this.image = new Image(file, toRead, savePoint, types, readers);
    this.values = image.values();
  }

  /** Collective: returns this reader's share. Later readers must have later owners. */
  static Image find(
      MemorySegment file,
      List<Section> sections,
      SavePoint savePoint,
      SavedTypes types,
      Readers readers) {
    // Simulated ranks have one file open between them, and the first to fail closes it.
    readers.any(false);
    Share share = new Share(file, sections, savePoint, types, readers);
    share.listOwnValues();
    share.fillRegister();
    share.followAll();
    share.image.complete(share.claimHomes());
    return share.image;
  }

  private void listOwnValues() {
    LongStream.Builder roots = LongStream.builder();
    forEachValue(
        toRead,
        (name, body) -> {
          SavedType type = image.type(name);
          if (type.isByValue() || !readers.owns(Words.owner(name))) {
            return;
          } else if (type.isRoot()) {
            roots.add(name).add(body);
          } else {
            values.add(name, body);
          }
        });
    long[][] everybody = new long[readers.count()][];
    Arrays.fill(everybody, roots.build().toArray());
    addAll(readers.exchange(everybody), values);
  }

  private void fillRegister() {
    LongStream.Builder[] found = new LongStream.Builder[readers.count()];
    Arrays.setAll(found, _ -> LongStream.builder());
    forEachValue(
        toRegister,
        (name, body) -> {
          if (image.type(name).isByValue()) {
            found[registrarOf(name)].add(name).add(body);
          }
        });
    long[][] entries = new long[found.length][];
    Arrays.setAll(entries, reader -> found[reader].build().toArray());
    addAll(readers.exchange(entries), register);
    register.enterAll();
  }

  /** Goes on in rounds, since the place of a value's parts is asked for once it has been read. */
  private void followAll() {
    image.forEachEventWithEnd(
        (_, slot, end) -> {
          unspent = end - slot - Long.BYTES;
          Damage.unless(unspent >= 0, "an event is empty");
          followInEvent(slot, end);
        });
    while (true) {
      followValues();
      long[] names =
          LongStream.of(withoutRepeats(wanted.build().sorted().toArray()))
              .filter(this::isNew)
              .toArray();
      wanted = LongStream.builder();
      if (!readers.any(names.length > 0)) {
        return;
      }
      long[] places =
          readers.ask(
              names, i -> registrarOf(names[i]), (_, name) -> register.body(register.find(name)));
      for (int i = 0; i < names.length; i++) {
        values.add(names[i], places[i]);
      }
    }
  }

  private void followValues() {
    for (; followed < values.size(); followed++) {
      long name = values.name(followed);
      long body = values.body(followed);
      SavedType type = image.type(name);
      if (type.isByValue()) {
        image.forEachWord(type, body, (slot, _) -> follow(nearby(image.getLong(slot), type, body)));
      } else if (readers.owns(Words.owner(name))) {
        image.forEachWord(type, body, (slot, _) -> follow(image.getLong(slot)));
      }
    }
  }

  /** Adds a part of an immutable value if it lies just after that. Returns the part's word. */
  private long nearby(long word, SavedType holder, long body) {
    if (Words.isName(word) && image.type(word).isByValue() && isNew(word)) {
      Section section = byStart.floorEntry(body).getValue();
      Cursor in = new Cursor(file, body + image.bytes(holder, body, section.end()), section.end());
      for (int i = 0; i < LOOKED_AHEAD && in.hasMore() && isNew(word); i++) {
        image.next(
            section,
            in,
            (name, place) -> {
              if (name == word) {
                values.add(name, place);
              }
            });
      }
    }
    return word;
  }

  private void follow(long word) {
    if (!Words.isName(word) || image.type(word).isImmediate() || !isNew(word)) {
      return;
    } else if (image.type(word).isByValue()) {
      wanted.add(word);
    } else {
      Damage.unless(
          !image.type(word).isRoot() && !readers.owns(Words.owner(word)),
          "a reference leads to no value");
      values.add(word, ELSEWHERE);
    }
  }

  private void followInEvent(long slot, long end) {
    long word = image.getLong(slot);
    if (word == 0
        || Words.isName(word)
        || image.type(word).isImmediate()
        || !image.type(word).isByValue()) {
      follow(word);
      return;
    }
    Damage.unless(Words.value(word) > 0, "an event lacks one of its parts");
    long body = Words.inline(word, slot);
    unspent -= image.bytes(image.type(word), body, end);
    Damage.unless(unspent >= 0, "the parts of an event overlap");
    image.forEachWord(image.type(word), body, (part, _) -> followInEvent(part, end));
  }

  private int[] claimHomes() {
    int[] immutable =
        IntStream.range(0, values.size())
            .filter(value -> image.type(values.name(value)).isByValue())
            .toArray();
    long[] names = IntStream.of(immutable).mapToLong(values::name).toArray();
    int[] claimed = new int[register.size()];
    Arrays.fill(claimed, -1);
    long[] answers =
        readers.ask(
            names,
            i -> registrarOf(names[i]),
            (asker, name) -> {
              int entry = register.find(name);
              claimed[entry] = claimed[entry] < 0 ? asker : claimed[entry];
              return claimed[entry];
            });
    int[] homes = new int[values.size()];
    Arrays.setAll(homes, value -> readers.of(Words.owner(values.name(value))));
    for (int i = 0; i < immutable.length; i++) {
      homes[immutable[i]] = (int) answers[i];
    }
    return homes;
  }

  private boolean isNew(long name) {
    return values.numberOf(name) == ValueIndex.ABSENT;
  }

  private int registrarOf(long name) {
    // The low bits of the hash choose its entry in an index.
    return Math.floorMod(Hashes.mix(name) >> Integer.SIZE, readers.count());
  }

  private void forEachValue(List<Section> sections, Image.Entries action) {
    for (Section section : sections) {
      for (Cursor in = section.read(file); section.tag() == Format.VALUES && in.hasMore(); ) {
        image.next(section, in, action);
      }
    }
  }

  private static void addAll(long[][] namesAndPlaces, ValueIndex index) {
    for (long[] words : namesAndPlaces) {
      for (int at = 0; at < words.length; at += 2) {
        index.add(words[at], words[at + 1]);
      }
    }
  }

  private static long[] withoutRepeats(long[] sorted) {
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToLong(i -> sorted[i])
        .toArray();
  }
}
