package org.weftsim.kernel.cut;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CollectionOverheadTest {
  private static final long MILLI = 1_000_000;

  private final CollectionOverhead overhead = new CollectionOverhead();
  private long now = 12345 * MILLI;

  /** Alternates work and collections, and returns whether any was found excessive. */
  private boolean crawls(int times, long workMillis, long collectionMillis, boolean nearlyFull) {
    boolean found = false;
    for (int i = 0; i < times; i++) {
      long began = now + workMillis * MILLI;
      now = began + collectionMillis * MILLI;
      found |= overhead.isExcessive(began, now, nearlyFull);
    }
    return found;
  }

  @Test
  void aFullRunThatDoesLittleButCollectCrawlsHoweverLongItHasRunWell() {
    assertThat(crawls(1000, 100, 50, true)).isFalse();
    assertThat(crawls(45, 1, 50, true)).isTrue();
  }

  @Test
  void aRunWithRoomNeverCrawls() {
    assertThat(crawls(1000, 1, 50, false)).isFalse();
  }

  @Test
  void aShortSpellOrOneLongPauseIsNoCrawl() {
    assertThat(crawls(100, 0, 5, true)).isFalse();
    assertThat(crawls(1, 1, 1, false)).isFalse();
    assertThat(crawls(3, 1, 5000, true)).isFalse();
  }
}
