package org.weftsim.save;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.LongStream;
import org.weftsim.engine.Container;
import org.weftsim.engine.Form;

/**
 * Checks that an image is a state that its model could be in. Woven code trusts every word in a
 * stock, so nothing that fails here may reach an engine.
 */
final class ImageValidator {
  /** Depths and send counts share 64 bits with an LP's id. */
  private static final int COUNT_BITS = 39;

  private static final int ID_BITS = 24;

  private final Image image;
  private final int lps;
  private final Image.Slots inState = this::checkNamed;
  private final BitSet entered = new BitSet();
  private final BitSet left = new BitSet();

  /** What the event that is being checked has not yet accounted for of its content. */
  private long unspent;

  ImageValidator(Image image) {
    this.image = image;
    this.lps = image.savePoint().lps();
  }

  void check() {
    for (int value = 0; value < image.size(); value++) {
      if (image.isHere(value)) {
        checkBody(image.type(image.name(value)), image.body(value), inState);
      }
    }
    for (int value = 0; value < image.size(); value++) {
      if (nests(image.name(value)) && !left.get(value)) {
        checkFinite(value);
      }
    }
    int statics = image.root(Words.GLOBALS);
    long model = place(image.type(image.name(statics)), image.body(statics), Form.MODEL_FIELD);
    Damage.unless(image.getLong(model) != 0, "its model object is missing");
    for (int lp = 0; lp < lps; lp++) {
      Damage.unless(image.counters(lp).sends() >>> COUNT_BITS == 0, "a send count is impossible");
    }
    checkEvents();
  }

  private void checkEvents() {
    LongStream.Builder sends = LongStream.builder();
    image.forEachEventWithEnd(
        (event, slot, end) -> {
          checkKey(event);
          sends.add((event.count() << ID_BITS) | event.sender());
          unspent = end - slot - Long.BYTES;
          Damage.unless(unspent >= 0 && image.getLong(slot) != 0, "an event is empty");
          checkInEvent(slot, Object.class, end);
        });
    long[] sorted = sends.build().sorted().toArray();
    for (int i = 1; i < sorted.length; i++) {
      Damage.unless(sorted[i - 1] != sorted[i], "an event is there twice");
    }
  }

  private void checkKey(SavedEvent event) {
    Damage.unless(
        isLp(event.sender())
            && isLp(event.target())
            && (!event.isTimer() || event.sender() == event.target()),
        "an event has the wrong sender or target");
    Damage.unless(
        image.savePoint().phase() != SavePoint.Phase.BUILT
            && !Double.isNaN(event.time())
            && Double.compare(event.time(), image.savePoint().time()) >= 0
            && event.depth() >>> COUNT_BITS == 0
            && event.count() > 0
            && event.count() <= image.counters(event.sender()).sends(),
        "an event has an impossible key");
  }

  private void checkInEvent(long slot, Class<?> declared, long end) {
    long word = image.getLong(slot);
    if (word == 0
        || Words.isName(word)
        || image.type(word).isImmediate()
        || !image.type(word).isByValue()) {
      checkNamed(slot, declared);
      return;
    }
    Damage.unless(Words.value(word) > 0, "an event lacks one of its parts");
    SavedType type = image.type(word);
    long body = Words.inline(word, slot);
    unspent -= image.bytes(type, body, end);
    Damage.unless(unspent >= 0, "the parts of an event overlap");
    checkBody(type, body, (part, partClass) -> checkInEvent(part, partClass, end));
    checkClass(type, body, declared);
  }

  private void checkNamed(long slot, Class<?> declared) {
    long word = image.getLong(slot);
    if (word == 0) {
      return;
    }
    SavedType type = image.type(word);
    Damage.unless(type.isImmediate() != Words.isName(word), "a word does not fit its type");
    checkClass(type, Words.isName(word) ? image.body(image.find(word)) : 0, declared);
    if (type.isImmediate() && type.sort() == Form.Sort.ENUM) {
      Damage.unless(
          Words.value(word) >= 0 && Words.value(word) < type.members().size(),
          "it names a constant that no enum has");
    }
  }

  private void checkClass(SavedType type, long body, Class<?> declared) {
    Class<?> actual =
        switch (type.sort()) {
          case LIBRARY_ENUM -> image.libraryConstant(body).getClass();
          case LIBRARY_VALUE -> image.libraryValue(body).getClass();
          case IMMUTABLE_LIST -> classOfContainer(type, body);
          default -> type.javaClass();
        };
    Damage.unless(declared.isAssignableFrom(actual), "a value has the wrong type for its place");
  }

  private Class<?> classOfContainer(SavedType type, long body) {
    Container kind = image.container(body);
    if (kind != Container.EXCEPTION) {
      return kind.type() == List.class ? type.javaClass() : kind.type();
    }
    long word = image.getInt(body) > 0 ? image.getLong(Bodies.slot(body, 0)) : 0;
    if (Words.isName(word)
        && image.type(word).sort() == Form.Sort.LIBRARY_VALUE
        && image.libraryValue(image.body(image.find(word))) instanceof Class<?> thrown) {
      return thrown;
    }
    throw new Damage("an exception has no class");
  }

  private void checkBody(SavedType type, long body, Image.Slots words) {
    image.forEachWord(type, body, words);
    if (type.sort() == Form.Sort.LIBRARY_ENUM) {
      checkClass(type, body, Enum.class);
    } else if (type.sort() == Form.Sort.TIMER) {
      Damage.unless(isLp(image.getInt(place(type, body, "lp"))), "a timer has no LP");
    } else if (type.sort() == Form.Sort.DEQUE
        || (type.sort() == Form.Sort.IMMUTABLE_LIST
            && image.container(body) == Container.STRICT_LIST)) {
      image.forEachWord(
          type, body, (slot, _) -> Damage.unless(image.getLong(slot) != 0, "an element is null"));
    }
  }

  /** A record or immutable list is made from its parts, so it must not contain itself. */
  private void checkFinite(int start) {
    Deque<Integer> path = new ArrayDeque<>();
    path.push(start);
    while (!path.isEmpty()) {
      int value = path.element();
      if (entered.get(value)) {
        left.set(path.pop());
        continue;
      }
      entered.set(value);
      image.forEachWord(
          image.type(image.name(value)),
          image.body(value),
          (slot, _) -> {
            long word = image.getLong(slot);
            if (nests(word) && !left.get(image.find(word))) {
              Damage.unless(!entered.get(image.find(word)), "a record or list contains itself");
              path.push(image.find(word));
            }
          });
    }
  }

  private boolean nests(long word) {
    return Words.isName(word)
        && (image.type(word).sort() == Form.Sort.RECORD
            || image.type(word).sort() == Form.Sort.IMMUTABLE_LIST);
  }

  private boolean isLp(int id) {
    return id >= 0 && id < lps;
  }

  private static long place(SavedType type, long body, String field) {
    return body + type.savedOffset(field);
  }
}
