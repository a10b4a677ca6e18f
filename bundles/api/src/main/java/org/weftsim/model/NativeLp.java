package org.weftsim.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.NativeCall;
import org.weftsim.engine.NativeCalls;
import org.weftsim.engine.NativeState;

/**
 * An LP that has C memory, and calls C functions on it. That memory is state like any other: it
 * rolls back, and other LPs' events may reach into it.
 *
 * <p>An argument is a {@link NativeBlock}, which C gets as a pointer; a {@code String}, as a {@code
 * const char *} for the length of the call; {@code null}; or a primitive, as the C type of its
 * size. Nothing checks them against the function's declaration. A call that fails throws {@link
 * IllegalStateException} and has written nothing.
 *
 * @param <E> the events that it receives
 */
public abstract class NativeLp<E> extends Lp<E> {
  static final int MOST_BYTES = NativeCalls.MOST_BYTES;

  private static final int PAGE_WORDS = NativeState.PAGE_WORDS;

  /** In order of id. A path through an LP makes nothing global, so each keeps its own pages. */
  private static NativeLp<?>[] all = new NativeLp<?>[1];

  private static int count;
  private static int home;

  private long[] @Nullable [] pages = new long[1][];

  /** Creates an LP whose C memory is empty. */
  @SuppressWarnings({"this-escape", "StaticAssignmentInConstructor"}) // Only build makes LPs.
  protected NativeLp() {
    if (count == NativeCalls.MOST_LPS) {
      throw new IllegalStateException(
          "a model may have " + count + " NativeLps at most; let the others extend Lp");
    } else if (count == 0) {
      home = NativeCalls.current().chooseHome();
    } else if (count == all.length) {
      all = Arrays.copyOf(all, 2 * count);
    }
    all[count++] = this;
  }

  /** Returns a block of zeros, as {@code calloc} does. It lasts until Java or C frees it. */
  protected final NativeBlock allocate(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("a block cannot have " + bytes + " bytes");
    }
    long start = run(List.of(), false, "weft_allocate", bytes).integerResult();
    if (start == 0) {
      throw new IllegalStateException(
          "no room for "
              + bytes
              + " bytes: an LP's C memory holds "
              + (MOST_BYTES >> 20)
              + " MB; free blocks, or spread them over more LPs");
    }
    return new NativeBlock(this, start, bytes);
  }

  /** Frees a block that this LP has allocated, as {@code free} does. */
  protected final void free(NativeBlock block) {
    run(List.of(), false, "weft_free", block);
  }

  /** Calls a function that returns nothing. */
  protected final void call(NativeLibrary library, String function, @Nullable Object... arguments) {
    run(library.files(), library.keepsStatics(), function, arguments);
  }

  /** Calls a function that returns an {@code int}. */
  protected final int callInt(
      NativeLibrary library, String function, @Nullable Object... arguments) {
    return (int) callLong(library, function, arguments);
  }

  /**
   * Calls a function that returns a {@code long}, a {@code weft_ref} or a pointer. A pointer into
   * this LP's C memory may be kept, and passed to this LP's later calls.
   */
  protected final long callLong(
      NativeLibrary library, String function, @Nullable Object... arguments) {
    return run(library.files(), library.keepsStatics(), function, arguments).integerResult();
  }

  /** Calls a function that returns a {@code float}. */
  protected final float callFloat(
      NativeLibrary library, String function, @Nullable Object... arguments) {
    return Float.intBitsToFloat(
        (int) run(library.files(), library.keepsStatics(), function, arguments).realResult());
  }

  /** Calls a function that returns a {@code double}. */
  protected final double callDouble(
      NativeLibrary library, String function, @Nullable Object... arguments) {
    return Double.longBitsToDouble(
        run(library.files(), library.keepsStatics(), function, arguments).realResult());
  }

  private NativeCall run(
      List<String> files, boolean statics, String function, @Nullable Object... arguments) {
    NativeCall.Library library = new NativeCall.Library(getClass(), List.copyOf(files), statics);
    NativeCall call = new NativeCall(number(), library, function);
    for (Object argument : arguments) {
      call.add(
          argument instanceof NativeBlock block
              ? new NativeCall.Reference(block.reference())
              : argument);
    }
    NativeCalls.current().run(call, new Memory());
    return call;
  }

  /** Searches by id, because reading a field would touch the LP. */
  final int number() {
    int low = 0;
    for (int high = count - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (all[middle].id() < id()) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  final long word(int index) {
    long[] page = page(index / PAGE_WORDS);
    return page == null ? 0 : page[index % PAGE_WORDS];
  }

  final void setWord(int index, long value) {
    pageToWrite(index / PAGE_WORDS)[index % PAGE_WORDS] = value;
  }

  private long @Nullable [] page(int number) {
    return number < pages.length ? pages[number] : null;
  }

  private long[] pageToWrite(int number) {
    if (number >= pages.length) {
      pages = Arrays.copyOf(pages, Math.max(number + 1, pages.length + pages.length / 2));
    }
    long[] page = pages[number];
    if (page == null) {
      page = new long[PAGE_WORDS];
      pages[number] = page;
    }
    return page;
  }

  private static final class Memory implements NativeState {
    @Override
    public int home() {
      return home;
    }

    @Override
    public int lps() {
      return count;
    }

    @Override
    public int idOf(int lp) {
      return all[lp].id();
    }

    @Override
    public long @Nullable [] read(int lp, int page) {
      long[] words = all[lp].page(page);
      return words == null ? null : words.clone();
    }

    @Override
    public void write(int lp, int page, int from, long[] words) {
      System.arraycopy(words, 0, all[lp].pageToWrite(page), from, words.length);
    }
  }
}
