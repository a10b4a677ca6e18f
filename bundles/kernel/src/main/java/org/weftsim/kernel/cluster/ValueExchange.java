package org.weftsim.kernel.cluster;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.exec.RunContext;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Shapes;
import org.weftsim.memory.ValueSizes;
import org.weftsim.memory.ValueTable;
import org.weftsim.memory.WovenProgram;
import org.weftsim.save.BodySink;
import org.weftsim.save.ValueSpelling;

/**
 * Carries immutable values between ranks. Events and pages hold only handles, which mean the same
 * everywhere. The values in an event go ahead of it, and any other is fetched from its rank when it
 * is first read. Between two collections a value goes to a rank once, however many share it.
 *
 * <pre>
 * WANT   a handle
 * VALUE  a handle or the name of a small leaf, and a body as in a save; parts come first
 * GIVEN  ends the answer to a WANT
 * </pre>
 */
final class ValueExchange implements ValueTable.OtherRanks {
  /** So many of the next small values come with one that is wanted, since code walks in order. */
  private static final int ALONG = 64;

  private final Wire wire;
  private final RunContext context;
  private final ValueTable table;
  private final List<Set<Long>> sent = new ArrayList<>();
  private final Map<Long, Object> leaves = new HashMap<>();
  private final long[] wanted;
  private final long[] given;
  private @Nullable ValueSpelling spelling;

  ValueExchange(Wire wire, RunContext context) {
    this.wire = wire;
    this.context = context;
    this.table = context.heap().values();
    for (int rank = 0; rank < wire.ranks(); rank++) {
      sent.add(new HashSet<>());
    }
    this.wanted = new long[wire.ranks()];
    this.given = new long[wire.ranks()];
    wire.on(RecordKind.GIVEN, (from, _) -> given[from]++);
    wire.on(RecordKind.WANT, this::takeWant);
    wire.on(RecordKind.VALUE, this::takeValue);
  }

  /** Sends the values of an event that is about to go to a rank. */
  void sendAhead(int rank, long slot) {
    if (!Slot.has(slot, Slot.VISIT)) {
      sendAhead(rank, Slot.type(slot), Slot.payload(slot));
    }
  }

  /** The same, given the event's type and payload. */
  void sendAhead(int rank, int type, long payload) {
    Shapes shapes = context.program().shapes();
    if (shapes.holdsWords(type)) {
      shapes.forEachWord(type, payload, at -> send(rank, Ram.getLong(at)));
    }
  }

  /** Sends all of this rank's values to the rank that takes over every LP. */
  void sendAll(int rank) {
    for (int index = 0; index < table.capacity(); index++) {
      Object value = table.find(Refs.handle(wire.rank(), 0, index));
      if (value != null) {
        send(rank, Refs.handle(wire.rank(), spelling().typeOf(value), index));
        wire.holdBack();
      }
    }
    wire.written().set(rank);
  }

  /** Hears that every rank is about to drop the copies that it no longer needs. */
  void beforeSweep() {
    sent.forEach(Set::clear);
    spelling = null;
  }

  @Override
  @DontInline
  public void fetch(long handle) {
    // What follows must not be cut short by an overflow of the model's stack.
    Pool.probeStack();
    int rank = Refs.rank(handle);
    long turn =
        wire.locked(
            () -> {
              wire.record(rank, RecordKind.WANT).putLong(handle);
              return ++wanted[rank];
            });
    // All of the answer, since a value that came after a collection could have a stale handle.
    wire.await(() -> given[rank] >= turn);
  }

  private void takeWant(int from, Frame in) {
    long handle = in.getLong();
    send(from, handle);
    for (int next = 1; next <= ALONG; next++) {
      int index = Refs.index(handle) + next;
      Object value = table.find(Refs.handle(wire.rank(), 0, index));
      long leaf = value == null ? 0 : ValueSizes.ofLeaf(value);
      if (value != null && leaf > 0 && leaf <= ValueSizes.LARGEST_SMALL_LEAF) {
        send(from, Refs.handle(wire.rank(), spelling().typeOf(value), index));
      }
    }
    wire.record(from, RecordKind.GIVEN);
  }

  /** Sends a value after its parts. A chain of them may be longer than any stack. */
  private void send(int rank, long word) {
    if (!isLackedBy(rank, word)) {
      return;
    }
    LongStack path = new LongStack();
    path.push(word);
    while (!path.isEmpty()) {
      int depth = path.size();
      long handle = path.get(depth - 1);
      Object value = isLackedBy(rank, handle) ? table.get(handle) : null;
      if (value != null) {
        spelling().forEachWord(value, part -> pushIfLacked(path, rank, part));
      }
      if (path.size() == depth) {
        path.pop();
        if (value != null) {
          sent.get(rank).add(handle);
          spelling().write(handle, value, (name, bytes) -> begin(rank, name, bytes));
        }
      }
    }
  }

  private void pushIfLacked(LongStack path, int rank, long word) {
    if (isLackedBy(rank, word)) {
      path.push(word);
    }
  }

  /** An event may hold a handle whose value is not here. Its reader then asks the value's rank. */
  private boolean isLackedBy(int rank, long word) {
    return Refs.isHandle(word)
        && Refs.rank(word) != rank
        && !sent.get(rank).contains(word)
        && table.find(word) != null;
  }

  private BodySink begin(int rank, long name, long bytes) {
    Frame out = wire.record(rank, RecordKind.VALUE).putLong(name).putInt(Math.toIntExact(bytes));
    return new BodySink() {
      @Override
      public void putLong(long value) {
        out.putLong(value);
      }

      @Override
      public void putInt(int value) {
        out.putInt(value);
      }

      @Override
      public void put(MemorySegment source) {
        out.putSegment(source);
      }
    };
  }

  private void takeValue(int from, Frame in) {
    long name = in.getLong();
    int bytes = in.getInt();
    MemorySegment body = MemorySegment.ofArray(in.bytes()).asSlice(in.skip(bytes), bytes);
    if (ValueSpelling.isLeaf(name)) {
      leaves.put(leafKey(from, name), spelling().read(name, body, _ -> null));
      return;
    }
    // Reading uses up the leaves, so it is done for a value that is here already too.
    Object value = spelling().read(name, body, word -> part(from, word));
    if (table.find(name) == null) {
      table.adopt(name, value);
    }
    if (context.heap().usedBytes() > context.heap().limitBytes()) {
      context.signals().reportShortage();
    }
  }

  private @Nullable Object part(int from, long word) {
    if (!Refs.isHandle(word)) {
      return context.program().decode(word);
    }
    return Objects.requireNonNull(
        ValueSpelling.isLeaf(word) ? leaves.remove(leafKey(from, word)) : table.find(word));
  }

  private static long leafKey(int from, long name) {
    return Refs.handle(from, Refs.type(name), Refs.index(name));
  }

  private ValueSpelling spelling() {
    if (spelling == null) {
      WovenProgram program = context.program();
      spelling = new ValueSpelling(program.schema(), part -> program.wordOf(part, table));
    }
    return spelling;
  }
}
