package org.weftsim.globals;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.weftsim.globals.AccessSet.Access;
import org.weftsim.jit.DontInline;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;
import org.weftsim.memory.Versions;

/**
 * The globals as a worker's running event sees them. Woven code loads and stores through addresses,
 * so values pass through one word of native memory, from which a store is taken at the next call.
 */
final class EventView implements Versions {
  /** An event that adds more often than this to one floating-point number reads it instead. */
  private static final int MOST_DELTAS = 64;

  private static final int NONE = -1;
  private static final int UPDATE_WORDS = 3;

  private final SharingWorker worker;
  private final Promotions promotions;
  private final Footprints footprints;
  private final CounterJournal journal = new CounterJournal();
  private final long globalsRow;
  private final long word;
  private final int mostAccesses;
  private final Map<Integer, AccessSet> suspended = new HashMap<>();
  private final Deque<AccessSet> spare = new ArrayDeque<>();
  private AccessSet accesses = new AccessSet();

  /** The access whose new value lies in the word. */
  private int stored = NONE;

  private boolean storesInCounters;

  EventView(
      SharingWorker worker,
      Promotions promotions,
      Footprints footprints,
      Stock view,
      long word,
      int mostAccesses) {
    this.worker = worker;
    this.promotions = promotions;
    this.footprints = footprints;
    this.globalsRow = view.row(Refs.GLOBALS);
    this.word = word;
    this.mostAccesses = mostAccesses;
  }

  /** Lets events replace a counter's value too, as a run with no versions must. */
  void allowStoresInCounters() {
    storesInCounters = true;
  }

  CounterJournal journal() {
    return journal;
  }

  @Override
  public boolean covers(long ref) {
    return !promotions.isPlain(ref);
  }

  @Override
  public long read(long ref, long at, int bytes) {
    if (!promotions.isVersioned(ref, at, bytes)) {
      if (promotions.isPlain(ref, at, bytes)) {
        return home(ref, at);
      }
      throw worker.refuse(ref, at, bytes);
    }
    int index = touch(ref, at, bytes);
    Access access = accesses.get(index);
    if (!access.known) {
      learn(access);
    }
    Ram.putBits(word, bytes, access.value);
    return word;
  }

  @Override
  public long write(long ref, long at, int bytes) {
    if (storesInCounters
        ? promotions.isPlain(ref, at, bytes)
        : !promotions.isVersioned(ref, at, bytes)) {
      return 0;
    }
    stored = touch(ref, at, bytes);
    return word;
  }

  @Override
  public long readAugend(long ref, long at, int bytes) {
    if (promotions.isPlain(ref, at, bytes)) {
      return home(ref, at);
    }
    int index = touch(ref, at, bytes);
    Ram.putBits(word, bytes, accesses.get(index).changes);
    return word;
  }

  @Override
  public boolean add(long ref, long at, char kind, long augend, long addend) {
    int bytes = Bits.bytesOf(kind);
    if (promotions.isPlain(ref, at, bytes)) {
      return false;
    }
    int index = touch(ref, at, bytes);
    Access access = accesses.get(index);
    if (access.changes != augend) {
      // The right-hand side has changed the variable, and Java adds to the value from before that.
      throw worker.giveUp();
    }
    if (!access.known && access.deltaCount == MOST_DELTAS) {
      if (!promotions.isVersioned(ref, at, bytes)) {
        throw worker.refuse(ref, at, bytes);
      }
      learn(access);
    }
    if (access.known) {
      access.value = Bits.add(kind, access.value, addend);
    } else {
      access.addDelta(kind, addend);
    }
    access.changes++;
    return true;
  }

  @Override
  public void giveUp() {
    throw worker.giveUp();
  }

  /** Takes an update of a statistic whose guard is a counter. */
  void defer(long statistic, int operation, double value) {
    worker.probeStack();
    if (accesses.updates.size() >= UPDATE_WORDS * mostAccesses) {
      throw worker.giveUp();
    }
    worker.touched();
    accesses.updates.push(statistic);
    accesses.updates.push(operation);
    accesses.updates.push(Double.doubleToRawLongBits(value));
  }

  private long home(long ref, long at) {
    return Rows.base(globalsRow) + Refs.offset(ref) + at;
  }

  private int touch(long ref, long at, int bytes) {
    takeStore();
    int index = accesses.find(ref, at);
    return index != NONE ? index : touchFirst(ref, at, bytes);
  }

  private int touchFirst(long ref, long at, int bytes) {
    worker.probeStack();
    if (accesses.size() == mostAccesses) {
      throw worker.giveUp();
    }
    worker.touched();
    long list = promotions.isVersioned(ref, at, bytes) ? openList(ref, at, bytes) : 0;
    int index = accesses.add(ref, at, bytes);
    accesses.get(index).list = list;
    return index;
  }

  @DontInline
  private long openList(long ref, long at, int bytes) {
    try {
      if (!accesses.begun) {
        footprints.begin(accesses);
      }
      return accesses.footprint == 0 ? 0 : footprints.openList(ref, at, bytes);
    } catch (OutOfRoom e) {
      throw worker.exhausted(e);
    }
  }

  private void takeStore() {
    if (stored != NONE) {
      Access access = accesses.get(stored);
      access.value = Ram.getBits(word, access.bytes);
      access.known = true;
      access.changes++;
      stored = NONE;
    }
  }

  @DontInline
  private void learn(Access access) {
    worker.probeStack();
    try {
      access.learn(footprints.read(accesses, access.list));
    } catch (OutOfRoom e) {
      throw worker.exhausted(e);
    }
  }

  /** Hears that an event which has touched versions is over. */
  void end(boolean completed) {
    try {
      takeStore();
      if (completed && !worker.isCoasting()) {
        publish();
      }
    } finally {
      stored = NONE;
      accesses.clear();
    }
  }

  private void publish() {
    journal.at(worker.time(), worker.order(), worker.count());
    LongStack updates = accesses.updates;
    for (int at = 0; at < updates.size(); at += UPDATE_WORDS) {
      journal.add(
          worker.event(),
          updates.get(at),
          (char) (CounterJournal.FIRST_UPDATE + updates.get(at + 1)),
          updates.get(at + 2));
    }
    for (int i = 0; i < accesses.size(); i++) {
      Access access = accesses.get(i);
      if (access.list != 0) {
        footprints.publish(accesses.footprint, access);
      } else if (access.known) {
        journal.add(worker.event(), access.offset(), (char) access.bytes, access.value);
      } else {
        for (int delta = 0; delta < access.deltaCount; delta++) {
          journal.add(worker.event(), access.offset(), access.kind, access.deltas[delta]);
        }
      }
    }
  }

  void suspend(int event) {
    takeStore();
    suspended.put(event, accesses);
    accesses = spare.isEmpty() ? new AccessSet() : spare.pop();
  }

  void resume(int event) {
    spare.push(accesses);
    accesses = Objects.requireNonNull(suspended.remove(event));
  }

  /** Hears that an event has been undone, perhaps while it was suspended. */
  void abandon(int event) {
    AccessSet abandoned = suspended.isEmpty() ? null : suspended.remove(event);
    if (abandoned != null) {
      abandoned.clear();
      spare.push(abandoned);
    }
  }
}
