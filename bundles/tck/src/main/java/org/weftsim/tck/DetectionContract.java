package org.weftsim.tck;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.weftsim.spi.PageView.PAGE_BYTES;
import static org.weftsim.spi.PageView.STOCK_BYTES;
import static org.weftsim.spi.PageView.STOCK_PAGES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.ccall.Probe;
import org.weftsim.ccall.ProtectedView;
import org.weftsim.spi.Detection;
import org.weftsim.spi.PageView;
import org.weftsim.spi.PageView.Fault;

/**
 * What a {@code detect} plugin must do. The suite touches its views from C, so it needs Linux on
 * x86-64 and {@code cc}, as a model that calls C does.
 */
@ConsumerType
public abstract class DetectionContract extends Contract {
  private static final int STOCKS = 4;

  private final MemorySegment ones = Arena.ofAuto().allocate(4L * PAGE_BYTES).fill((byte) 1);

  /** Creates the suite. */
  protected DetectionContract() {}

  /** Returns the plugin under test. */
  protected abstract Detection plugin();

  /** A run asks this before it uses the plugin, and shows the user the answer. */
  @Test
  public void nothingKeepsItFromWorkingHere() {
    assertEquals(Optional.empty(), plugin().obstacle());
  }

  @Test
  public void aFaultNamesItsStockItsPageAndItsKind() {
    try (PageView view = newView(0, STOCKS)) {
      Visitor visitor = new Visitor(view);
      visitor.read(0, 0);
      visitor.write(STOCKS - 1, STOCK_PAGES - 1, 5);
      visitor.read(0, 0);

      assertEquals(
          List.of(new Fault(0, 0, false), new Fault(STOCKS - 1, STOCK_PAGES - 1, true)),
          visitor.faults);
    }
  }

  @Test
  public void anAccessAcrossTwoClosedPagesFaultsOnEach() {
    try (PageView view = newView(0, STOCKS)) {
      Visitor visitor = new Visitor(view);
      long border = visitor.addressOf(1, 3);
      copy(view, border - 4, visitor.word.address(), Long.BYTES, visitor::serve);

      assertEquals(List.of(2, 3), visitor.faults.stream().map(Fault::page).sorted().toList());
    }
  }

  @Test
  public void pagesOpenedAsWrittenAreDirtyAndTheRestOnlyOnceWritten() {
    try (PageView view = newView(0, STOCKS)) {
      Visitor visitor = new Visitor(view);
      long source = ones.address();
      view.open(2, 0, 4, source, false);
      view.open(2, 70, 2, source, true);
      assertEquals(0x0101010101010101L, visitor.read(2, 1));
      visitor.write(2, 1, 9);
      visitor.write(2, 3, 9);
      visitor.read(2, 2);

      assertEquals(List.of(), visitor.faults);
      assertEquals(List.of(1, 3, 70, 71), view.dirty(2).stream().boxed().toList());
      assertEquals(new BitSet(), view.dirty(1));
    }
  }

  @Test
  public void twoViewsShareNothing() {
    try (PageView one = newView(0, STOCKS);
        PageView other = newView(0, STOCKS)) {
      Visitor first = new Visitor(one);
      Visitor second = new Visitor(other);
      first.write(1, 0, 11);
      second.write(1, 0, 22);
      other.close(1);

      assertEquals(11, first.read(1, 0));
      assertEquals(List.of(new Fault(1, 0, true)), first.faults);
      assertEquals(first.faults, second.faults);
    }
  }

  @Test
  public void aViewLiesWhereItIsToldToAndTakesNobodysPlace() {
    long address;
    try (PageView view = newView(0, STOCKS)) {
      long taken = view.base();
      assertThrows(IllegalStateException.class, () -> newView(taken, STOCKS));
      // Nothing else will have moved into the middle of so large a gap.
      address = taken + STOCK_BYTES;
    }
    try (PageView view = newView(address, 1)) {
      assertEquals(address, view.base());
    }
  }

  @Test
  public void aCallMayBeDroppedAtItsFault() {
    try (PageView view = newView(0, STOCKS)) {
      Visitor visitor = new Visitor(view);
      Consumer<Fault> drop =
          fault -> {
            throw new UnsupportedOperationException();
          };
      assertThrows(
          UnsupportedOperationException.class,
          () -> copy(view, visitor.word.address(), visitor.addressOf(1, 1), Long.BYTES, drop));

      assertEquals(Visitor.initial(2, 2), visitor.read(2, 2));
      assertEquals(List.of(new Fault(2, 2, false)), visitor.faults);
    }
  }

  @Test
  public void anotherThreadCanCollectGarbageDuringAFault() {
    Trials.forSeeds(
        1,
        patience(),
        _ -> {
          try (PageView view = newView(0, STOCKS)) {
            Visitor visitor = new Visitor(view);
            Consumer<Fault> collectFirst =
                fault -> {
                  Trials.onThreads(List.of(System::gc), new Countdown(1)::isOver);
                  visitor.serve(fault);
                };
            copy(view, visitor.addressOf(3, 3), visitor.word.address(), Long.BYTES, collectFirst);
            assertEquals(Visitor.initial(3, 3), visitor.word.get(JAVA_LONG, 0));
          }
        });
  }

  @Test
  public void threadsWorkOnTheirOwnStocksOfOneViewAtRandom() {
    Trials.forSeeds(
        2,
        patience(),
        seed -> {
          try (PageView view = newView(0, STOCKS)) {
            List<Runnable> steps = new ArrayList<>();
            for (int stock = 0; stock < 3; stock++) {
              steps.add(new RandomUse(view, stock, seed)::step);
            }
            Trials.onThreads(steps, new Countdown(400)::isOver);
          }
        });
  }

  /** Returns the view that a run would use under the plugin. */
  private PageView newView(long address, int stocks) {
    Detection plugin = plugin();
    return plugin.guardsPages()
        ? plugin.newView(address, stocks)
        : new ProtectedView(address, stocks);
  }

  /** Copies bytes in C code. The action hears each fault, and opens its page or throws. */
  private static void copy(PageView view, long from, long to, long bytes, Consumer<Fault> action) {
    try (Probe probe = new Probe()) {
      probe.copy(view, from, to, bytes, action);
    }
  }

  private record Countdown(AtomicInteger left) {
    Countdown(int turns) {
      this(new AtomicInteger(turns));
    }

    boolean isOver() {
      return left.getAndDecrement() <= 0;
    }
  }

  /** Reads and writes the first word of pages, and opens them as they fault. */
  private static final class Visitor {
    final PageView view;
    final List<Fault> faults = new ArrayList<>();
    final MemorySegment word = Arena.ofAuto().allocate(JAVA_LONG);
    final MemorySegment source = Arena.ofAuto().allocate(PAGE_BYTES, PAGE_BYTES);

    Visitor(PageView view) {
      this.view = view;
    }

    static long initial(int stock, int page) {
      return 1_000_000L * (stock + 1) + page;
    }

    long addressOf(int stock, int page) {
      return view.base() + stock * STOCK_BYTES + (long) page * PAGE_BYTES;
    }

    long read(int stock, int page) {
      copy(view, addressOf(stock, page), word.address(), Long.BYTES, this::serve);
      return word.get(JAVA_LONG, 0);
    }

    void write(int stock, int page, long value) {
      word.set(JAVA_LONG, 0, value);
      copy(view, word.address(), addressOf(stock, page), Long.BYTES, this::serve);
    }

    void serve(Fault fault) {
      faults.add(fault);
      source.set(JAVA_LONG, 0, initial(fault.stock(), fault.page()));
      view.open(fault.stock(), fault.page(), 1, source.address(), false);
    }
  }

  /** Compares one stock with a map of what its open pages should hold. */
  private static final class RandomUse {
    final Visitor visitor;
    final int stock;
    final SplittableRandom random;
    final Map<Integer, Long> open = new HashMap<>();
    final BitSet written = new BitSet();

    RandomUse(PageView view, int stock, int seed) {
      this.visitor = new Visitor(view);
      this.stock = stock;
      this.random = new SplittableRandom(31L * seed + stock);
    }

    void step() {
      int page = random.nextInt(6) * 33;
      boolean write = random.nextBoolean();
      List<Fault> expected =
          open.containsKey(page) ? List.of() : List.of(new Fault(stock, page, write));
      visitor.faults.clear();
      if (write) {
        long value = random.nextLong();
        open.put(page, value);
        written.set(page);
        visitor.write(stock, page, value);
      } else {
        long value = open.computeIfAbsent(page, _ -> Visitor.initial(stock, page));
        assertEquals(value, visitor.read(stock, page));
      }
      assertEquals(expected, visitor.faults);
      assertEquals(written, visitor.view.dirty(stock));
      if (random.nextInt(10) == 0) {
        visitor.view.close(stock);
        open.clear();
        written.clear();
      }
    }
  }
}
