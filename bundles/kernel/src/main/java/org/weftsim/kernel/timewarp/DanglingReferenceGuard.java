package org.weftsim.kernel.timewarp;

import java.util.function.LongConsumer;
import jdk.internal.vm.annotation.Contended;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.lp.LpControlBlock;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Shapes;

/**
 * Guards against references that a rollback has left dangling.
 *
 * <p>An LP may have given away a reference to an object whose allocation is then undone. Until the
 * anti-messages have caught up with every copy, one may come back, or be followed into the LP, and
 * would lead to a chunk that now holds something else. So such an LP is <em>marked</em>: it runs
 * nothing, and is lent to nobody, until no anti-message is on its way anywhere. The same goes for
 * the name of a timer that an undone visit has left.
 */
@Contended
public final class DanglingReferenceGuard {
  private final Shapes shapes;
  private final AntiMessageCount onTheirWay;
  private final LongConsumer inspect = this::inspect;
  private long unpublished;
  private int epoch = 1;
  private int owner;
  private boolean found;

  DanglingReferenceGuard(Shapes shapes, AntiMessageCount onTheirWay) {
    this.shapes = shapes;
    this.onTheirWay = onTheirWay;
  }

  /**
   * Counts an anti-message that has been sent or held back, or with -1 one that has been taken up.
   */
  public void count(int change) {
    unpublished += change;
  }

  /**
   * Call this before each flush, so that no anti-message is taken up before it has been counted.
   */
  void publish() {
    if (unpublished != 0) {
      onTheirWay.add(unpublished);
      unpublished = 0;
    }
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

  /**
   * Hears whether a unit's undone events have allocated, and may have given references away. Those
   * may still be out when a later rollback undoes the allocation.
   */
  public void undone(long row, boolean allocated, boolean exported) {
    int suspect = epoch + 1;
    if (!isMarked(row) && (exported || LpControlBlock.guard(row) == suspect)) {
      LpControlBlock.setGuard(row, allocated ? epoch : suspect);
    }
  }

  public boolean isMarked(long row) {
    return LpControlBlock.guard(row) == epoch;
  }

  /** Returns whether an LP has to wait. The worker must not be in the middle of a cascade. */
  public boolean bars(long row) {
    return isMarked(row) && !clear();
  }

  private boolean clear() {
    publish();
    if (!onTheirWay.areOver()) {
      return false;
    }
    // Odd, so that it never comes round to the zero that an unmarked LP has.
    epoch += 2;
    return true;
  }

  private void inspect(long address) {
    long word = Ram.getLong(address);
    found |=
        Refs.isHandle(word)
            ? shapes.holdsWords(Refs.type(word))
            : Refs.isChunk(word) && Refs.owner(word) == owner;
  }
}
