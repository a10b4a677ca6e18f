package org.weftsim.memory;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.Misuse;

/**
 * All the native memory of one run: a directory of stocks, and the pools that feed them.
 *
 * <p>Apart from the sizes, its methods are for one thread while no event runs.
 */
public final class Heap implements AutoCloseable {
  /** So much of the Java heap comes with the JVM, and does not count. */
  private static final long UNCOUNTED_JAVA_BYTES = 16 << 20;

  private final Arena arena;
  private final SharedFreeList sharedBlocks;
  private final Shapes shapes;
  private final ValueTable values;
  private final long rows;
  private final List<Pool> pools = new ArrayList<>();
  private final Stock view;
  private int lps;
  private long javaBytes;
  private boolean anyPrivate;
  private @Nullable Leases leases;

  /** Reserves the addresses and creates the globals' stock. */
  public Heap(long limitBytes, Shapes shapes, int staticsType, long staticsBytes) {
    this.arena = new Arena(limitBytes, (Misuse.MAX_LPS + 1L) * Rows.BYTES);
    this.sharedBlocks = new SharedFreeList(arena);
    this.shapes = shapes;
    this.values = new ValueTable(arena);
    this.rows = arena.prefix() - (long) Refs.GLOBALS * Rows.BYTES;
    this.view = newView();
    arena.growPrefix(Rows.BYTES);
    view.format(staticsType, staticsBytes);
  }

  /** Loads the native code that the first heap needs, which takes a while. Any thread may. */
  public static void prepare() {
    try {
      MethodHandles.lookup().ensureInitialized(Arena.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("the class is in this package", e);
    }
  }

  /** Returns a view with a pool of its own, for one worker. It is bound to the globals. */
  public Stock newView() {
    Pool pool = new Pool(arena, sharedBlocks);
    pools.add(pool);
    return new Stock(rows, pool, values);
  }

  /** Creates the next LP's stock, with a zeroed root, and returns the LP's id. */
  public int addLp(int rootType, long rootBytes) {
    Pool.probeStack();
    arena.growPrefix(Rows.BYTES);
    view.bind(lps);
    view.format(rootType, rootBytes);
    return lps++;
  }

  /** Returns the number of LPs. */
  public int lps() {
    return lps;
  }

  /**
   * Moves each chunk that build made to the LP that alone reaches it, or else to the globals. Every
   * view must be bound again afterwards.
   */
  public void distribute() {
    new BuildStockSplit(this).run();
  }

  /** Starts a collection, with the LPs and the statics as roots. */
  public GarbageCollection startCollection() {
    return startCollection(Crew.of(view));
  }

  /** The same for one that a crew shares. */
  public GarbageCollection startCollection(Crew crew) {
    return new GarbageCollection(this, crew);
  }

  /** Ends local collections until the next global one: references may leave any stock unseen. */
  public void shareAll() {
    if (anyPrivate) {
      anyPrivate = false;
      for (int lp = 0; lp < lps; lp++) {
        Rows.share(view.row(lp));
      }
    }
  }

  void makePrivate(int lp, long allowance) {
    anyPrivate = true;
    Rows.allow(view.row(lp), allowance);
  }

  /**
   * Gives back the free blocks that pools hold, so that they can serve requests of any size. Small
   * stocks move together for that, since those that have grown leave gaps in every slab. There must
   * be no log, and every view must be bound again afterwards.
   */
  public void trim() {
    pools.forEach(Pool::flush);
    long[] ends = sharedBlocks.trim();
    LongStack vacated = new LongStack();
    for (int lp = 0; lp < lps; lp++) {
      if (!isAway(lp)) {
        stock(lp).moveBelow(ends, vacated);
      }
    }
    if (!vacated.isEmpty()) {
      while (!vacated.isEmpty()) {
        view.pool().free(vacated.pop(), vacated.pop());
      }
      view.pool().flush();
      sharedBlocks.trim();
    }
  }

  /**
   * Counts records on the Java heap against the limit, or with a negative number stops to. Any
   * thread may. It never fails, but later requests do if this has passed the limit.
   */
  public synchronized void countJavaBytes(long change) {
    long before = Math.max(javaBytes, UNCOUNTED_JAVA_BYTES);
    javaBytes += change;
    arena.count(Math.max(javaBytes, UNCOUNTED_JAVA_BYTES) - before);
  }

  /**
   * Throws if the heap is past its limit.
   *
   * @throws OutOfRoom if so
   */
  public void requireSolvency() {
    long excess = usedBytes() - limitBytes();
    if (excess > 0) {
      throw new OutOfRoom(excess, false);
    }
  }

  /** Says how the stocks that are away are reached. */
  public void leaseThrough(Leases source) {
    leases = source;
  }

  /** Returns the way to the stocks that are away, if there are any. */
  public Leases leases() {
    return Objects.requireNonNull(leases);
  }

  /** Returns the memory limit. */
  public long limitBytes() {
    return arena.limit();
  }

  /** Returns the bytes that count against the limit now. */
  public long usedBytes() {
    return arena.used();
  }

  /** Returns the most that {@link #usedBytes} has been. */
  public long peakBytes() {
    return arena.peak();
  }

  public Shapes shapes() {
    return shapes;
  }

  public ValueTable values() {
    return values;
  }

  Arena arena() {
    return arena;
  }

  /** Returns the heap's own view, bound to an owner. */
  Stock stock(int owner) {
    view.bind(owner);
    return view;
  }

  boolean isAway(int owner) {
    return Rows.isAway(view.row(owner));
  }

  long address(long ref) {
    return Rows.base(view.row(Refs.owner(ref))) + Refs.offset(ref);
  }

  long root(int owner) {
    return Refs.root(owner, Rows.rootType(view.row(owner)));
  }

  /** Unmaps everything. No thread may touch the heap again. */
  @Override
  public void close() {
    arena.close();
  }
}
