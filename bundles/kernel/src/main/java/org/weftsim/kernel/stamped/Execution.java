package org.weftsim.kernel.stamped;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.Slot;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;

/**
 * One run of an event, and all that undoing it needs. That is a stack of <i>notes</i>: each is some
 * operands below a word that has its kind and a value.
 */
final class Execution {
  /** Takes the entries of a {@link StampTable} that an execution has touched. */
  interface Touches {
    void accept(long entry, boolean write);
  }

  interface TouchTest {
    boolean test(long entry, boolean write);
  }

  /** Takes back what an execution has done beyond the stocks. */
  interface Undoing {
    void sent(long slot);

    void setTimer(int lp, long count);

    void cancelled(long copy);

    void finished(int lp);
  }

  private static final int READ = 0;
  private static final int WRITE = 1;

  /** The value is a number of old words, which lie below their owner and offset. */
  private static final int SAVED = 2;

  private static final int SENT = 3;

  /** The value is an LP, and the operand a send count. */
  private static final int SET_TIMER = 4;

  private static final int CANCELLED = 5;
  private static final int FINISHED = 6;
  private static final int KIND_BITS = 3;
  private static final int FIRST_WORDS = 32;

  private long[] words = new long[FIRST_WORDS];
  private int size;
  private boolean cancels;

  /** The event, or zero once this has been undone. */
  long slot;

  /** The worker whose agenda it came from. */
  int home;

  /** No execution up to this one in its log has a later time. */
  double latest;

  @Nullable AtCommit atCommit;

  void begin(long event, int agenda) {
    slot = event;
    home = agenda;
    size = 0;
    cancels = false;
  }

  /** Returns what it holds of the Java heap, in use or not. */
  long capacity() {
    return (long) words.length * Long.BYTES;
  }

  void shrink() {
    if (words.length > FIRST_WORDS) {
      words = new long[FIRST_WORDS];
    }
  }

  long bytes() {
    return (long) size * Long.BYTES;
  }

  AtCommit atCommit() {
    if (atCommit == null) {
      atCommit = new AtCommit();
    }
    return atCommit;
  }

  void touched(long entry, boolean write) {
    note(write ? WRITE : READ, entry);
  }

  /** Keeps whole words of a stock that lies at an address. */
  void save(int owner, long base, long offset, long bytes) {
    int count = (int) (bytes / Long.BYTES);
    reserve(count + 2);
    long[] to = words;
    int at = size;
    if (count > FIRST_WORDS) {
      Ram.copyToArray(base + offset, to, (long) at * Long.BYTES, bytes);
    } else {
      for (int i = 0; i < count; i++) {
        to[at + i] = Ram.getLong(base + offset + (long) i * Long.BYTES);
      }
    }
    to[at + count] = ((long) owner << Integer.SIZE) | offset;
    to[at + count + 1] = ((long) count << KIND_BITS) | SAVED;
    size = at + count + 2;
  }

  void sent(long event) {
    note(SENT, event);
  }

  void setTimer(int lp, long count) {
    reserve(2);
    words[size++] = count;
    note(SET_TIMER, lp);
  }

  void cancelled(long copy) {
    cancels = true;
    note(CANCELLED, copy);
  }

  void finished(int lp) {
    note(FINISHED, lp);
  }

  /** Returns whether any of its touches passes a test. */
  boolean anyTouch(TouchTest touches) {
    for (int top = size - 1; top >= 0; top = below(top)) {
      if (kindAt(top) <= WRITE && touches.test(valueAt(top), kindAt(top) == WRITE)) {
        return true;
      }
    }
    return false;
  }

  void forEachTouch(Touches touches) {
    for (int top = size - 1; top >= 0; top = below(top)) {
      if (kindAt(top) <= WRITE) {
        touches.accept(valueAt(top), kindAt(top) == WRITE);
      }
    }
  }

  /** Gives the events that it has sent, but for timers. */
  void forEachSent(LongConsumer action) {
    for (int top = size - 1; top >= 0; top = below(top)) {
      if (kindAt(top) == SENT) {
        action.accept(valueAt(top));
      }
    }
  }

  /** Takes all of it back, the last first. */
  void undo(Stock view, Undoing undoing) {
    for (int top = size - 1; top >= 0; top = below(top)) {
      switch (kindAt(top)) {
        case SAVED -> restore(view, top);
        case SENT -> undoing.sent(valueAt(top));
        case SET_TIMER -> undoing.setTimer((int) valueAt(top), words[top - 1]);
        case CANCELLED -> undoing.cancelled(valueAt(top));
        case FINISHED -> undoing.finished((int) valueAt(top));
        default -> {}
      }
    }
    size = 0;
    cancels = false;
    atCommit = null;
  }

  /** Frees the event, and the copies of the timers that it has cancelled. */
  void release(Pool pool) {
    for (int top = size - 1; cancels && top >= 0; top = below(top)) {
      if (kindAt(top) == CANCELLED) {
        Slot.free(pool, valueAt(top));
      }
    }
    Slot.free(pool, slot);
    atCommit = null;
  }

  private void restore(Stock view, int top) {
    int count = (int) valueAt(top);
    long place = words[top - 1];
    long to = Rows.base(view.row((int) (place >> Integer.SIZE))) + (place & 0xffff_ffffL);
    Ram.copyFromArray(words, (long) (top - 1 - count) * Long.BYTES, to, (long) count * Long.BYTES);
  }

  private int kindAt(int top) {
    return (int) words[top] & ((1 << KIND_BITS) - 1);
  }

  private long valueAt(int top) {
    return words[top] >>> KIND_BITS;
  }

  /** Returns the top of the note below another. */
  private int below(int top) {
    int kind = kindAt(top);
    return top - 1 - (kind == SAVED ? (int) valueAt(top) + 1 : kind == SET_TIMER ? 1 : 0);
  }

  private void note(int kind, long value) {
    reserve(1);
    words[size++] = (value << KIND_BITS) | kind;
  }

  private void reserve(int more) {
    if (size + more > words.length) {
      words = Arrays.copyOf(words, Math.max(2 * words.length, size + more));
    }
  }
}
