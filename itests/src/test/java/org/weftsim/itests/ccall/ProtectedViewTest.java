package org.weftsim.itests.ccall;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.weftsim.ccall.ProtectedView;
import org.weftsim.spi.PageView;

class ProtectedViewTest {
  private static final int PAGES_AT_ONCE = 64;

  @Test
  void writingAlternatePagesOf280MegabytesTakesFewMappings() throws IOException {
    int pages = (140 << 20) / PageView.PAGE_BYTES;
    try (Arena arena = Arena.ofConfined();
        PageView view = new ProtectedView(0, 2)) {
      long zeros = arena.allocate((long) PAGES_AT_ONCE * PageView.PAGE_BYTES).address();
      for (int stock = 0; stock < 2; stock++) {
        for (int page = 0; page < pages; page += PAGES_AT_ONCE) {
          view.open(stock, page, PAGES_AT_ONCE, zeros, false);
        }
        BitSet dirty = new BitSet();
        for (int page = 0; page < pages; page += 2) {
          // A page that is writable by now gives no fault.
          if (!dirty.get(page)) {
            assertThat(view.explain(addressOf(view, stock, page), true)).isNull();
            dirty = view.dirty(stock);
          }
          assertThat(dirty.get(page)).isTrue();
        }
        assertThat(dirty.length()).as("closed pages stay closed").isLessThanOrEqualTo(pages);
      }
      assertThat(Files.readAllLines(Path.of("/proc/self/maps"))).hasSizeLessThan(10_000);

      view.close(0);
      view.close(1);
      view.open(0, 0, PAGES_AT_ONCE, zeros, false);
      assertThat(view.explain(addressOf(view, 0, 5), true)).isNull();
      assertThat(view.dirty(0).stream()).as("single pages once more").containsExactly(5);
    }
  }

  private static long addressOf(PageView view, int stock, int page) {
    return view.base() + stock * PageView.STOCK_BYTES + (long) page * PageView.PAGE_BYTES;
  }
}
