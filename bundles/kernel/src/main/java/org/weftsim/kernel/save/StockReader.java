package org.weftsim.kernel.save;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.weftsim.engine.Contents;
import org.weftsim.engine.Form;
import org.weftsim.engine.Storable;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.kernel.lp.LpCounters;
import org.weftsim.memory.Boundary;
import org.weftsim.memory.Heap;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.PayloadBuffer;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.StateThread;
import org.weftsim.memory.Stock;
import org.weftsim.memory.StockTransfer;
import org.weftsim.memory.WordStorage;
import org.weftsim.memory.WovenProgram;
import org.weftsim.run.RunFailure;
import org.weftsim.save.Bodies;
import org.weftsim.save.BodyReader;
import org.weftsim.save.Image;
import org.weftsim.save.ImageObjects;
import org.weftsim.save.JavaField;
import org.weftsim.save.Readers;
import org.weftsim.save.SavedType;
import org.weftsim.save.Words;

/** Fills a heap from a save, or from one rank's share of it. The others' stocks are then away. */
final class StockReader {
  private final WovenProgram program;
  private final Heap heap;
  private final Image image;
  private final Readers ranks;
  private final List<Form> forms;
  private final Stock view;
  private final Contents contents = Contents.get();

  /** The word in this heap of each value. An immutable one gets it when it is first needed. */
  private final long[] refs;

  private final ImageObjects objects;

  /** Makes the calling thread work through a view of the reader's own. */
  StockReader(RunContext context, Boundary boundary, Image image) {
    this.program = context.program();
    this.heap = context.heap();
    this.image = image;
    this.ranks = image.readers();
    this.forms = program.schema().forms();
    this.view = heap.newView();
    this.refs = new long[image.size()];
    this.objects =
        new ImageObjects(
            image,
            new BodyReader(program.schema().loader()),
            value -> Objects.requireNonNull(program.decode(refs[value])));
    StateThread.get().attach(view, boundary);
  }

  /** Collective: gives every value its room first, so that no stock moves while they are filled. */
  void readState() {
    addLps();
    for (int value = 0; value < refs.length; value++) {
      long name = image.name(value);
      SavedType type = image.type(name);
      if (type.isRoot()) {
        refs[value] = Refs.root(Words.owner(name), type.number());
      } else if (!type.isByValue() && image.isHere(value)) {
        view.bind(Words.owner(name));
        refs[value] = allocate(type, image.body(value));
      }
    }
    view.bind(Refs.GLOBALS);
    if (ranks.count() > 1) {
      // A record is made from the words of the objects that it holds.
      askForWords(false);
      askForWords(true);
    }
    for (int value = 0; value < refs.length; value++) {
      SavedType type = image.type(image.name(value));
      if (!type.isByValue() && image.isHere(value)) {
        fill(type, image.body(value), refs[value]);
      }
    }
    for (int lp = 0; lp < heap.lps(); lp++) {
      if (ranks.owns(lp)) {
        LpCounters.write(Rows.base(view.row(lp)), image.counters(lp));
      }
    }
  }

  private void addLps() {
    StockTransfer stocks = ranks.count() > 1 ? new StockTransfer(heap) : null;
    for (int lp = 0; lp < image.savePoint().lps(); lp++) {
      addLp(lp, image.type(image.name(image.root(lp))).number());
      if (stocks != null && !ranks.owns(lp)) {
        stocks.evict(lp);
      }
    }
  }

  /** Collective: learns the words that other ranks give to their mutable or immutable values. */
  private void askForWords(boolean immutable) {
    int[] foreign =
        IntStream.range(0, refs.length)
            .filter(value -> image.home(value) != ranks.self())
            .filter(
                value ->
                    immutable
                        ? image.type(image.name(value)).isByValue()
                        : refs[value] == 0 && !image.isHere(value))
            .toArray();
    long[] words =
        ranks.ask(
            IntStream.of(foreign).mapToLong(image::name).toArray(),
            i -> image.home(foreign[i]),
            (_, name) -> wordOf(image.find(name)));
    for (int i = 0; i < foreign.length; i++) {
      refs[foreign[i]] = words[i];
      if (Refs.isHandle(words[i])) {
        // This rank's records hold the copy as a part, so it must go by the same handle.
        heap.values().adopt(words[i], objects.value(foreign[i]));
      }
    }
  }

  /** Returns the slots of the pending events. */
  LongStack readEvents() {
    LongStack slots = new LongStack();
    PayloadBuffer buffer = new PayloadBuffer(view.pool());
    image.forEachEvent(
        (event, place) -> {
          buffer.truncate(0);
          int type = program.pack(Objects.requireNonNull(objects.at(place)), buffer);
          int flags = event.isTimer() ? Slot.TIMER : 0;
          long slot =
              Slot.create(view.pool(), false, type, flags, buffer.address(0), buffer.size());
          long order = Slot.order(event.depth(), event.sender());
          Slot.address(slot, event.time(), order, event.count(), event.target());
          slots.push(slot);
        });
    buffer.shrink();
    return slots;
  }

  /** A static initializer may have created the first LPs again. */
  private void addLp(int lp, int type) {
    if (lp >= heap.lps()) {
      heap.addLp(type, program.rootBytes(type));
    } else if (Rows.rootType(view.row(lp)) != type || heap.lps() > image.savePoint().lps()) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "cannot resume: the model's static initializers now create other LPs than they did");
    }
  }

  private long allocate(SavedType type, long body) {
    if (!type.sort().isCollection()) {
      return Refs.of(view.owner(), type.number(), view.allocate(bytes(type, body)));
    }
    long ref =
        Refs.of(view.owner(), type.number(), view.allocate(program.rootBytes(type.number())));
    int length = image.getInt(body);
    contents.prepare(
        type.sort(),
        program.storage(ref),
        length,
        image.getInt(body + Bodies.DETAIL),
        entry -> image.getInt(Bodies.hash(body, length, entry)));
    return ref;
  }

  private long bytes(SavedType type, long body) {
    return type.sort().hasFields()
        ? forms.get(type.number()).bytes()
        : Bodies.bytes(type.sort(), type.element(), image.getInt(body));
  }

  private void fill(SavedType type, long body, long ref) {
    if (type.sort().isCollection()) {
      WordStorage storage = program.storage(ref);
      int words = (type.sort() == Form.Sort.MAP ? 2 : 1) * image.getInt(body);
      for (int i = 0; i < words; i++) {
        Ram.putLong(storage.address(i), translate(image.getLong(Bodies.slot(body, i))));
      }
    } else {
      long address = addressOf(ref);
      copyPrimitives(type, body, address);
      forEachWord(
          type, body, (from, to) -> Ram.putLong(address + to, translate(image.getLong(from))));
    }
  }

  private void copyPrimitives(SavedType type, long body, long address) {
    if (type.sort().hasFields()) {
      for (SavedType.Member member : type.members()) {
        Form.Field field = member.field();
        if (!field.holdsWord()) {
          Ram.copy(
              image.address(body + member.savedOffset()), address + field.offset(), field.bytes());
        }
      }
    } else {
      long bytes = type.element() == Bodies.WORD ? Bodies.ELEMENTS : bytes(type, body);
      Ram.copy(image.address(body), address, bytes);
    }
  }

  private interface Move {
    /** Takes the place of a word in the image, and its offset in the value that is being made. */
    void accept(long from, long to);
  }

  private void forEachWord(SavedType type, long body, Move action) {
    if (type.sort().hasFields()) {
      for (SavedType.Member member : type.members()) {
        if (member.field().holdsWord()) {
          action.accept(body + member.savedOffset(), member.field().offset());
        }
      }
    } else if (type.element() == Bodies.WORD) {
      for (int i = 0, length = image.getInt(body); i < length; i++) {
        action.accept(Bodies.slot(body, i), Bodies.slot(0, i));
      }
    }
  }

  /** Returns this heap's word for one that is null, a name or a value in itself. */
  private long translate(long word) {
    if (word == 0 || Words.isName(word)) {
      return word == 0 ? 0 : wordOf(image.find(word));
    }
    SavedType type = image.type(word);
    return Refs.immediate(
        type.number(),
        switch (type.sort()) {
          case ENUM -> type.ordinal(word);
          case SMALL -> Words.value(word);
          default -> 0;
        });
  }

  private long wordOf(int value) {
    if (refs[value] == 0) {
      refs[value] = program.encode(objects.value(value));
    }
    return refs[value];
  }

  /** Fills the JVM's copies of scalar statics: {@link WovenProgram#moved} skips the final ones. */
  void cacheStatics() {
    int statics = image.root(Words.GLOBALS);
    ClassLoader loader = program.schema().loader();
    for (SavedType.Member member : image.type(image.name(statics)).members()) {
      Class<?> type = member.declared();
      if (type.isPrimitive()) {
        JavaField.of(member.field(), loader)
            .copyFrom(null, image, image.body(statics) + member.savedOffset());
      } else if (Storable.isScalar(type) || (type.isEnum() && isOwn(type))) {
        long slot = addressOf(refs[statics]) + member.field().offset();
        JavaField.of(member.field(), loader).set(null, program.decode(Ram.getLong(slot)));
      }
    }
  }

  private boolean isOwn(Class<?> type) {
    return forms.stream().anyMatch(form -> form.name().equals(type.getName()));
  }

  private long addressOf(long ref) {
    return Rows.base(view.row(Refs.owner(ref))) + Refs.offset(ref);
  }
}
