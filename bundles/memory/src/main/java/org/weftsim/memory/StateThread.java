package org.weftsim.memory;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.engine.SimulationThread;
import org.weftsim.jit.AlwaysInline;
import org.weftsim.jit.DontInline;

/**
 * A thread that runs woven code, and that code's only door to the stocks.
 *
 * <p>Its view is bound to the running event's LP. Outside events it is bound to the globals, and
 * then every stock is open.
 */
@Contended
public final class StateThread extends SimulationThread {
  /** The most levels of recursion in an event that may be undone. A deeper one runs at a cut. */
  public static final int MAX_SPECULATIVE_DEPTH = MAX_DEPTH / 10;

  @SuppressWarnings(
      "NullAway.Init") // Set before any woven code runs; a test would cost each access.
  Stock stock;

  @SuppressWarnings("NullAway.Init")
  private Boundary boundary;

  /** Creates a thread that is not yet started, and whose stack has room for any event. */
  public StateThread(String name, Runnable body) {
    super(name, STACK_BYTES, body);
  }

  private StateThread(String name, long stackBytes, Runnable body) {
    super(name, stackBytes, body);
  }

  /** Returns one that only speculates, and so takes fewer addresses. */
  public static StateThread speculative(String name, Runnable body) {
    return new StateThread(name, STACK_BYTES / 8, body);
  }

  /** Returns the calling thread. */
  public static StateThread get() {
    return (StateThread) Thread.currentThread();
  }

  static Stock view() {
    return get().stock;
  }

  /** Makes woven code on this thread work through a view. */
  public void attach(Stock view, Boundary limits) {
    stock = view;
    boundary = limits;
  }

  /** Returns whether woven code on this thread works through the view. */
  @SuppressWarnings("ReferenceEquality") // A view is that very object.
  public boolean isAttachedTo(Stock view) {
    return stock == view;
  }

  /** Returns the address of a chunk or root, to read from until the next allocation. */
  @AlwaysInline
  public static long read(long ref) {
    long address = FieldAccess.open(ref);
    return address != 0 ? address : readNear(ref, Leases.WHOLE_CHUNK);
  }

  /** The same, to read only the first word and that at a position, which may be out of bounds. */
  @DontInline
  public static long readNear(long ref, long at) {
    Stock own = get().stock;
    int owner = Refs.owner(ref);
    if (owner == own.owner()) {
      return own.base() + Refs.offset(ref);
    }
    if (owner != Refs.GLOBALS && !own.mayRead(owner, ref)) {
      get().boundary.beforeChunkRead(ref, at);
    }
    return Rows.base(own.row(owner)) + Refs.offset(ref);
  }

  /** Announces a write inside a chunk or root, and returns the address of its first byte. */
  public static long write(long ref, long at, long bytes) {
    Stock own = get().stock;
    int owner = Refs.owner(ref);
    long offset = Refs.offset(ref) + at;
    if (owner == own.owner()) {
      own.beforeWrite(offset, bytes);
      return own.base() + offset;
    }
    if (!own.mayWrite(owner)) {
      get().boundary.beforeChunkWrite(ref, at, bytes);
    }
    return Rows.base(own.row(owner)) + offset;
  }

  /** Returns a reference to a zeroed chunk of the running owner's. It may move that stock. */
  public static long allocate(int type, long bytes) {
    Stock own = get().stock;
    try {
      return Refs.of(own.owner(), type, own.allocate(bytes));
    } catch (OutOfRoom e) {
      throw get().boundary.exhausted(e);
    }
  }

  /** Hears that a word is leaving the stocks, for an event or an immutable value. Returns it. */
  public static long export(long word) {
    Stock own = get().stock;
    if (Refs.owner(word) == own.owner() && Refs.isChunk(word)) {
      Rows.share(own.row());
    }
    return word;
  }

  /** Returns the table of immutable values. */
  @AlwaysInline
  public static ValueTable values() {
    return ((StateThread) Thread.currentThread()).stock.values;
  }

  /** Returns a new handle for an immutable value of some size. */
  public static long keep(Object value, int type, long bytes) {
    try {
      return get().stock.keep(value, type, bytes);
    } catch (OutOfRoom e) {
      throw get().boundary.exhausted(e);
    }
  }

  /** Says that the event has kept a value whose {@code equals} would not know a replay's copy. */
  public static void forbidReplay() {
    get().boundary.forbidReplay();
  }

  /** Counts the small leaves of a value that has just been kept. */
  public static void charge(long bytes) {
    try {
      get().stock.charge(bytes);
    } catch (OutOfRoom e) {
      throw get().boundary.exhausted(e);
    }
  }

  /** Returns the running event's LP, or {@link Refs#GLOBALS} outside events. */
  public static int owner() {
    return get().stock.owner();
  }

  /** Throws if an array of this size should not be made now. */
  public static void checkArray(long bytes) {
    get().boundary.checkArray(bytes);
  }
}
