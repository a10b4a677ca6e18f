package org.weftsim.kernel.save;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.weftsim.engine.Contents;
import org.weftsim.engine.Form;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.kernel.lp.LpCounters;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Tracer;
import org.weftsim.memory.ValueTable;
import org.weftsim.memory.WordStorage;
import org.weftsim.memory.WovenProgram;
import org.weftsim.save.Bodies;
import org.weftsim.save.BodySink;
import org.weftsim.save.Readers;
import org.weftsim.save.SaveWriter;
import org.weftsim.save.SavedEvent;
import org.weftsim.save.ValueSpelling;
import org.weftsim.save.Words;

/**
 * Writes the stocks and the pending events of a cut: all of them, or one rank's. A save may choose
 * its own type numbers, field offsets and serials. This one takes those of the stocks, so that a
 * chunk is copied as it is.
 */
final class StockWriter {
  private static final int NO_OWNER = Integer.MIN_VALUE;

  private final WovenProgram program;
  private final int lps;
  private final Readers ranks;
  private final List<Form> forms;
  private final Form.Sort[] sorts;
  private final SaveWriter out;
  private final Tracer tracer;
  private final ValueTable values;
  private final ValueSpelling spelling;
  private final Contents contents = Contents.get();

  /** Chunks that only another owner led to. They wait, so that each section has few owners. */
  private final LongStack strays = new LongStack();

  /** What other ranks have to write. Each can walk the globals, but only one writes them. */
  private final LongStack elsewhere = new LongStack();

  private final LongStack handles = new LongStack();

  private int owner;

  /** The calling thread must have every stock open. */
  StockWriter(RunContext context, SaveWriter out, Readers ranks) {
    this.ranks = ranks;
    this.program = context.program();
    this.lps = context.heap().lps();
    this.forms = program.schema().forms();
    this.sorts = forms.stream().map(Form::sort).toArray(Form.Sort[]::new);
    this.out = out;
    this.values = context.heap().values();
    this.spelling =
        new ValueSpelling(program.schema(), part -> program.wordOf(part, values), ranks.self());
    this.tracer = new Tracer(context.heap(), this::found);
  }

  /**
   * Collective: writes this rank's share, given what shows its pending slots. Returns the types.
   */
  List<Form> write(Consumer<LongConsumer> pending) {
    for (owner = Refs.GLOBALS; owner < lps; owner++) {
      if (ranks.owns(owner)) {
        long root = tracer.root(owner);
        writeRoot(root, tracer.address(root));
        tracer.from(Refs.type(root), tracer.address(root));
      }
    }
    owner = NO_OWNER;
    pending.accept(this::writeEvent);
    traceAcrossRanks();
    LongStream.of(strays.drainSorted()).forEach(this::writeChunk);
    for (int i = 0; i < handles.size(); i++) {
      spelling.write(handles.get(i), values.get(handles.get(i)), this::beginValue);
    }
    return forms;
  }

  /** Passes references to the ranks that hold what they lead to, until none finds anything more. */
  private void traceAcrossRanks() {
    while (true) {
      LongStream.of(tracer.takeAway()).forEach(elsewhere::push);
      long[] away = elsewhere.drainSorted();
      if (!ranks.any(away.length > 0)) {
        return;
      }
      LongStream.Builder[] byRank = new LongStream.Builder[ranks.count()];
      Arrays.setAll(byRank, _ -> LongStream.builder());
      for (int i = 0; i < away.length; i++) {
        if (i == 0 || away[i] != away[i - 1]) {
          byRank[rankOf(away[i])].add(away[i]);
        }
      }
      long[][] words = Stream.of(byRank).map(each -> each.build().toArray()).toArray(long[][]::new);
      Stream.of(ranks.exchange(words)).flatMapToLong(LongStream::of).forEach(tracer::from);
    }
  }

  private int rankOf(long ref) {
    return Refs.isHandle(ref) ? Refs.rank(ref) : ranks.of(Refs.owner(ref));
  }

  private BodySink beginValue(long name, long bytes) {
    out.beginValue(name, bytes);
    return out;
  }

  private void found(long ref) {
    if (rankOf(ref) != ranks.self()) {
      // The tracer passes on the handles of other ranks by itself.
      if (!Refs.isHandle(ref)) {
        elsewhere.push(ref);
      }
    } else if (Refs.isHandle(ref)) {
      handles.push(ref);
    } else if (Refs.owner(ref) == owner) {
      writeChunk(ref);
    } else {
      strays.push(ref);
    }
  }

  private void writeRoot(long root, long address) {
    long bytes = Words.padded(program.rootBytes(Refs.type(root)));
    if (owner == Refs.GLOBALS) {
      out.beginValue(root, bytes);
    } else {
      out.beginLp(root, LpCounters.read(address - Refs.ROOT_OFFSET), bytes);
    }
    copy(address, bytes);
  }

  private void writeChunk(long ref) {
    Form.Sort sort = sorts[Refs.type(ref)];
    if (sort.isCollection()) {
      writeCollection(ref, sort);
    } else if (sort != Form.Sort.UNUSED) {
      long address = tracer.address(ref);
      long bytes = Words.padded(program.shapes().size(Refs.type(ref), address));
      out.beginValue(ref, bytes);
      copy(address, bytes);
    }
  }

  private void writeCollection(long ref, Form.Sort sort) {
    WordStorage storage = program.storage(ref);
    int length = contents.length(storage);
    out.beginValue(ref, Bodies.bytes(sort, Bodies.WORD, length));
    out.putInt(length);
    out.putInt(contents.detail(sort, storage));
    contents.forEachSlot(sort, storage, slot -> out.putLong(Ram.getLong(storage.address(slot))));
    if (sort == Form.Sort.MAP) {
      contents.forEachHash(storage, out::putInt);
      if (length % 2 != 0) {
        out.putInt(0);
      }
    }
  }

  private void writeEvent(long slot) {
    int type = Slot.type(slot);
    SavedEvent event =
        new SavedEvent(
            Slot.time(slot),
            Slot.depth(slot),
            Slot.sender(slot),
            Slot.count(slot),
            Slot.target(slot),
            Slot.has(slot, Slot.TIMER));
    long bytes = Slot.payloadBytes(slot);
    if (type == program.constantType()) {
      out.beginEvent(event, bytes);
    } else {
      bytes = forms.get(type).isImmediate() ? 0 : bytes;
      out.beginEvent(event, Long.BYTES + bytes);
      out.putLong(Words.immediate(type, bytes == 0 ? 0 : 1));
    }
    copy(Slot.payload(slot), bytes);
    tracer.from(type, Slot.payload(slot));
  }

  private void copy(long address, long bytes) {
    for (long done = 0; done < bytes; done += SaveWriter.PIECE) {
      int piece = (int) Math.min(SaveWriter.PIECE, bytes - done);
      Ram.copyWords(address + done, out.claim(piece), piece);
    }
  }
}
