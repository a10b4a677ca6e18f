package org.weftsim.kernel.worker;

import java.util.function.LongConsumer;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.Annex;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Shapes;

/**
 * Guards against references that a rollback has left dangling.
 *
 * <p>An LP may have sent a reference to an object whose allocation is then undone. Until the
 * anti-messages have caught up, another LP may send it back, and following it would read a chunk
 * that now holds something else. So such an LP takes no event with references to its own chunks
 * from others until the next cut, after which nothing doomed is left.
 */
final class Taint {
  private final Shapes shapes;
  private final LongConsumer inspect = this::inspect;
  private int phase;
  private int owner;
  private boolean found;

  Taint(Shapes shapes) {
    this.shapes = shapes;
  }

  /** Clears every LP's taint. Phases are numbered from 1, and alike on every worker. */
  void beginPhase(int number) {
    phase = number;
  }

  /** Returns whether an event's payload refers to a chunk of an LP. */
  boolean refersInto(long slot, int lp) {
    if (!shapes.holdsWords(Slot.type(slot))) {
      return false;
    }
    owner = lp;
    found = false;
    shapes.forEachWord(Slot.type(slot), Slot.payload(slot), inspect);
    return found;
  }

  void mark(long row) {
    Annex.setTaint(row, phase);
  }

  /** Returns whether an event has to wait for a cut. */
  boolean bars(long slot, long row) {
    return Annex.taint(row) == phase
        && Slot.sender(slot) != Slot.target(slot)
        && refersInto(slot, Slot.target(slot));
  }

  private void inspect(long address) {
    long word = Ram.getLong(address);
    found |= Refs.isChunk(word) && Refs.owner(word) == owner;
  }
}
