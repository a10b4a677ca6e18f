package org.weftsim.weaver.runtime;

import java.lang.reflect.Array;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Unwind;
import org.weftsim.memory.Refs;

/**
 * An array that is passed to code outside the model for the length of one call. One on the heap
 * goes as it is. One in a stock goes as a copy, and what the call changed is written back.
 */
@SuppressWarnings("ReferenceEquality") // An equal array or element is not the one that was lent.
public final class LentArray implements IntFunction<@Nullable Object> {
  private final @Nullable IntFunction<?> generator;
  private @Nullable ArrayHandle array;
  private @Nullable Object lent;

  /** The index in the array of the first element that is lent. */
  private int start;

  /** Reading an element twice need not give the same object, so changes are told from these. */
  private Object @Nullable [] before;

  private LentArray(@Nullable IntFunction<?> generator) {
    this.generator = generator;
  }

  /** Lends an array, or null. */
  public static LentArray of(@Nullable ArrayHandle array) {
    LentArray loan = new LentArray(null);
    loan.lend(array);
    return loan;
  }

  /** Lends no more of an array in a stock than a range. The call rejects one that is not valid. */
  public static LentArray ofRange(@Nullable ArrayHandle array, int from, int to) {
    if (array == null || array.heap != null || from < 0 || from > to || to > array.length()) {
      return of(array);
    }
    LentArray loan = new LentArray(null);
    loan.start = from;
    loan.lend(array, Copies.range(array, from, to - from));
    return loan;
  }

  /** Updates a library's own array, which it has passed to a method that stored it in state. */
  public static void giveBack(@Nullable Object real, @Nullable ArrayHandle array) {
    if (real != null && array != null && array.heap == null && !(real instanceof Object[][])) {
      System.arraycopy(Copies.storage(array), 0, real, 0, array.length());
    }
  }

  /** Returns what to take from an index into the array, for one into what is lent. */
  public int start() {
    return start;
  }

  /** Returns a generator for {@code toArray} that lends the array that the model's own makes. */
  public static LentArray ofGenerator(IntFunction<?> generator) {
    return new LentArray(Objects.requireNonNull(generator));
  }

  /** Returns the real array to pass. */
  public @Nullable Object lent() {
    return lent;
  }

  @Override
  public @Nullable Object apply(int length) {
    Object made = Objects.requireNonNull(generator).apply(length);
    if (made instanceof ArrayHandle handle) {
      lend(handle);
      return lent;
    }
    return made;
  }

  /** Ends the loan. */
  public void settle() {
    ArrayHandle owner = array;
    Object copy = lent;
    if (owner != null && copy != null && owner.heap != copy) {
      writeBack(owner, copy);
    }
  }

  /** Ends the loan of a call that has thrown. */
  public void settleAfter(Throwable thrown) {
    if (!(thrown instanceof Unwind || thrown instanceof VirtualMachineError)) {
      settle();
    }
  }

  /** Returns the handle for the call's result, which may be the lent array or made after it. */
  public @Nullable ArrayHandle adopt(@Nullable Object result, Codec codec) {
    ArrayHandle owner = array;
    if (owner != null && result == lent) {
      return owner;
    }
    if (owner != null && result instanceof ArrayHandle[]) {
      return ArrayHandle.onHeap(result, codec, Refs.type(owner.word));
    }
    return ArrayCasts.adopt(result, codec);
  }

  private void lend(@Nullable ArrayHandle handle) {
    lend(handle, ArrayCasts.export(handle));
  }

  private void lend(@Nullable ArrayHandle handle, @Nullable Object elementsLent) {
    array = handle;
    lent = elementsLent;
    if (handle != null && handle.heap == null && lent instanceof Object[] elements) {
      before = elements.clone();
    }
  }

  private void writeBack(ArrayHandle owner, Object copy) {
    if (copy instanceof Object[] elements) {
      Object[] old = before;
      for (int i = 0; i < elements.length; i++) {
        if (old == null || old[i] != elements[i]) {
          Elements.setObject(owner, start + i, elements[i]);
        }
      }
    } else if (!Objects.deepEquals(Copies.range(owner, start, Array.getLength(copy)), copy)) {
      ArrayHandle changed = ArrayHandle.onHeap(copy, owner.codec, Refs.type(owner.word));
      Copies.copy(changed, 0, owner, start, changed.length());
    }
  }
}
