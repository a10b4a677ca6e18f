package org.weftsim.kernel.event;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.plugin.PluginMistake;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Rows;
import org.weftsim.memory.Stock;
import org.weftsim.spi.Events;

/**
 * The events that one agenda holds, which are all that it may ask about.
 *
 * <p>Each has a seal in its slot, made of its number and its worker, so a test needs no cache line
 * but the one that is wanted anyway. Other memory looks sealed once in 2^31. A seal's lowest bit
 * says in which pass over all of them it was made.
 */
@Contended
final class HeldEvents implements Events {
  private static final int SALT = 0xa5000000;
  private static final int WORKER_SHIFT = 12;

  private final Stock view;
  private final Pool pool;
  private final int salt;

  /** The pool's addresses are one range, so every number below this one can be read. */
  private long bound;

  private int pass;
  private int size;

  /** Keeps the compiler from dropping loads whose only purpose is to fill the cache. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  HeldEvents(Stock view, int worker) {
    this.view = view;
    this.pool = view.pool();
    this.salt = SALT | (worker << WORKER_SHIFT);
  }

  int size() {
    return size;
  }

  void add(int event, long slot) {
    if (Integer.toUnsignedLong(event) >= bound) {
      bound = Integer.toUnsignedLong(event) + 1;
    }
    Slot.setSeal(slot, event ^ salt ^ pass);
    size++;
  }

  void remove(long slot) {
    Slot.setSeal(slot, 0);
    size--;
  }

  boolean contains(int event) {
    return Integer.toUnsignedLong(event) < bound
        && (Slot.seal(pool.addressOf(event)) ^ event ^ salt) >>> 1 == 0;
  }

  /** Begins a pass, in which every event is removed, and perhaps added again. */
  void beginPass() {
    pass ^= 1;
  }

  /** Returns whether an event has been added since the pass began. */
  boolean isOfThisPass(int event, long slot) {
    return Slot.seal(slot) == (event ^ salt ^ pass);
  }

  /** Refuses every number from now on, since the memory is about to go. */
  void close() {
    bound = 0;
  }

  @Override
  public boolean precedes(int event, int other) {
    return Slot.precedes(slotOf("Events.precedes", event), slotOf("Events.precedes", other));
  }

  @Override
  public double rank(int event) {
    return Slot.rank(slotOf("Events.rank", event));
  }

  @Override
  public int target(int event) {
    return Slot.target(slotOf("Events.target", event));
  }

  /** The loads of one event do not wait for those of another, so the cache misses overlap. */
  @Override
  public void prefetch(int[] events, int from, int to) {
    for (int i = from; i < to; i++) {
      slotOf("Events.prefetch", events[i]);
    }
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += Rows.touch(view.row(Slot.target(pool.addressOf(events[i]))));
    }
    touched = sum;
  }

  private long slotOf(String call, int event) {
    if (!contains(event)) {
      throw notHeld(call, event);
    }
    return pool.addressOf(event);
  }

  private static PluginMistake notHeld(String call, int event) {
    return new PluginMistake(call + ": " + event + " is no event that this agenda holds");
  }
}
