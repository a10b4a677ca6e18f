package org.weftsim.benchmark;

import static org.weftsim.spi.PageView.PAGE_BYTES;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.IntStream;
import org.weftsim.ccall.Probe;
import org.weftsim.ccall.ProtectedView;
import org.weftsim.detect.kmod.KmodDetection;
import org.weftsim.detect.uffd.UffdDetection;
import org.weftsim.spi.Detection;
import org.weftsim.spi.PageView;

/** Times the steps of a call into C under each way to guard pages, in a process of its own. */
public final class ViewProbe {
  private static final int REPEATS = 2000;

  private final MemorySegment page = Arena.ofAuto().allocate(PAGE_BYTES, PAGE_BYTES);
  private final Probe probe = new Probe();
  private final int rounds;

  private ViewProbe(int rounds) {
    this.rounds = rounds;
  }

  /** Takes the number of rounds, and prints a table. */
  public static void main(String[] words) {
    ViewProbe timer = new ViewProbe(Integer.parseInt(words[0]));
    System.out.println("Microseconds for: a call that does nothing; opening and closing a view of");
    System.out.println("one page; and what a fault, and the first write to a page, add to both");
    timer.print("barrier", new ProtectedView(0, 1));
    for (Detection plugin : List.of(new UffdDetection(), new KmodDetection())) {
      String name = plugin instanceof UffdDetection ? "uffd" : "kmod";
      plugin
          .obstacle()
          .ifPresentOrElse(
              why -> System.out.printf("  %-8s cannot work here: %s%n", name, why),
              () -> timer.print(name, plugin.newView(0, 1)));
    }
  }

  private void print(String name, PageView view) {
    try (view) {
      long own = page.address();
      Runnable call = () -> touch(view, own, own + Long.BYTES);
      Runnable open = () -> view.open(0, 0, 1, own, false);
      Runnable read = () -> touch(view, view.base(), own);
      Runnable write = () -> touch(view, own, view.base());
      Runnable close = () -> view.close(0);
      System.out.printf(
          "  %-8s call %s, switch %s, fault %s, first write %s%n",
          name,
          excess(List.of(call), List.of()),
          excess(List.of(open, read, close), List.of(call)),
          excess(List.of(read, close), List.of(open, read, close)),
          excess(List.of(open, write, close), List.of(open, read, close)));
    }
  }

  private void touch(PageView view, long from, long to) {
    probe.copy(view, from, to, Long.BYTES, _ -> view.open(0, 0, 1, page.address(), false));
  }

  private Spread excess(List<Runnable> steps, List<Runnable> baseline) {
    // The first rounds are the JIT's.
    IntStream.range(0, 5).forEach(_ -> micros(steps));
    return Spread.of(IntStream.range(0, rounds).mapToDouble(_ -> micros(steps) - micros(baseline)));
  }

  private static double micros(List<Runnable> steps) {
    long began = System.nanoTime();
    for (int i = 0; i < REPEATS; i++) {
      steps.forEach(Runnable::run);
    }
    return (System.nanoTime() - began) / 1e3 / REPEATS;
  }
}
