package org.weftsim.weaver.runtime;

import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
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
    array = handle;
    lent = ArrayCasts.export(handle);
    if (handle != null && handle.heap == null && lent instanceof Object[] elements) {
      before = elements.clone();
    }
  }

  private void writeBack(ArrayHandle owner, Object copy) {
    if (copy instanceof Object[] elements) {
      Object[] old = before;
      for (int i = 0; i < elements.length; i++) {
        if (old == null || old[i] != elements[i]) {
          Elements.setObject(owner, i, elements[i]);
        }
      }
    } else if (!Objects.deepEquals(Copies.storage(owner), copy)) {
      ArrayHandle changed = ArrayHandle.onHeap(copy, owner.codec, Refs.type(owner.word));
      Copies.copy(changed, 0, owner, 0, owner.length());
    }
  }
}
