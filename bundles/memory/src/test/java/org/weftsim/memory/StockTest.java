package org.weftsim.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StockTest {
  @Test
  void smallLpsArePackedDensely() {
    try (Nodes nodes = new Nodes(64 << 20, 100_000)) {
      assertThat(nodes.heap.usedBytes()).isLessThan(130 * 100_000);
    }
  }

  @Test
  void aRequestPastTheLimitFailsAndChangesNothing() {
    try (Nodes nodes = new Nodes(4 << 20, 1)) {
      long kept = nodes.create(0, 1 << 20, 7);
      long extent = nodes.view.extent();
      assertThatThrownBy(() -> nodes.view.allocate(4 << 20)).isInstanceOf(OutOfRoom.class);
      assertThat(nodes.view.extent()).isEqualTo(extent);
      assertThat(nodes.tag(kept)).isEqualTo(7);
      assertThat(nodes.heap.peakBytes()).isLessThanOrEqualTo(4 << 20);
    }
  }

  @Test
  void smallStocksMoveTogetherOverTheBlocksThatOthersHaveOutgrown() {
    try (Nodes nodes = new Nodes(32 << 20, 4000)) {
      long[] refs = new long[4000];
      Arrays.setAll(refs, lp -> nodes.create(lp, 1800, lp));
      for (int lp = 0; lp < refs.length; lp++) {
        if (lp % 4 != 0) {
          nodes.create(lp, 1800, 0);
        }
      }
      long before = nodes.heap.usedBytes();
      nodes.heap.trim();
      assertThat(before - nodes.heap.usedBytes()).isGreaterThan(2900 * 2048);
      for (int lp = 0; lp < refs.length; lp++) {
        assertThat(nodes.tag(refs[lp])).isEqualTo(lp);
      }
    }
  }

  @Test
  void blocksFreedByAnotherPoolServeAnySizeAfterATrim() {
    try (Nodes nodes = new Nodes(4 << 20, 0)) {
      Pool other = nodes.heap.newView().pool();
      LongStack blocks = new LongStack();
      for (int i = 0; i < (3 << 20) / 64; i++) {
        blocks.push(nodes.view.pool().allocate(64));
      }
      while (!blocks.isEmpty()) {
        other.free(blocks.pop(), 64);
      }
      assertThatThrownBy(() -> other.allocate(2 << 20)).isInstanceOf(OutOfRoom.class);
      nodes.heap.trim();
      assertThat(other.allocate(2 << 20)).isNotZero();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void restoringTheRangesInUseMakesReplayAllocateTheSameOffsets(long seed) {
    try (Nodes nodes = new Nodes(32 << 20, 1)) {
      fragment(nodes, seed);
      Map<Long, Long> saved = wordsInUse(nodes.view);
      List<Long> first = allocate(nodes, seed);
      Map<Long, Long> after = wordsInUse(nodes.view);

      saved.forEach((offset, word) -> Ram.putLong(nodes.view.base() + offset, word));

      assertThat(allocate(nodes, seed)).isEqualTo(first);
      assertThat(wordsInUse(nodes.view)).isEqualTo(after);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void theAllocatorAnnouncesEveryWordThatItChangesOrBringsIntoUse(long seed) {
    try (Nodes nodes = new Nodes(32 << 20, 1)) {
      fragment(nodes, seed);
      Map<Long, Long> before = wordsInUse(nodes.view);
      BitSet announced = new BitSet();
      nodes.view.barrier(
          (offset, bytes) -> announced.set((int) offset / 8, (int) (offset + bytes + 7) / 8));
      nodes.view.observe(true);
      allocate(nodes, seed);

      Map<Long, Long> changed = wordsInUse(nodes.view);
      changed.entrySet().removeAll(before.entrySet());
      assertThat(changed.keySet()).isNotEmpty().allMatch(at -> announced.get((int) (at / 8)));
    }
  }

  private static void fragment(Nodes nodes, long seed) {
    List<Long> refs = allocate(nodes, ~seed);
    for (int i = 0; i < refs.size(); i += 5) {
      nodes.setLink(refs.get(i), 0, nodes.link(Nodes.root(0), 0));
      nodes.setLink(Nodes.root(0), 0, refs.get(i));
    }
    nodes.heap.startCollection().sweep();
    nodes.view.bind(0);
  }

  private static List<Long> allocate(Nodes nodes, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Long> refs = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      refs.add(
          nodes.create(0, Nodes.LEAST_BYTES + 8L * random.nextInt(1 << random.nextInt(10)), i));
    }
    return refs;
  }

  private static Map<Long, Long> wordsInUse(Stock stock) {
    Map<Long, Long> words = new HashMap<>();
    stock.forEachRangeInUse(
        (offset, bytes) -> {
          for (long at = offset; at < offset + bytes; at += Long.BYTES) {
            words.put(at, Ram.getLong(stock.base() + at));
          }
        });
    return words;
  }
}
