package org.weftsim.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArenaTest {
  private static final long LIMIT = 32 << 20;

  private record Block(long address, long bytes, long tag) {
    Block stamped() {
      for (long at = 0; at < bytes; at += Arena.PAGE) {
        Ram.putLong(address + at, tag);
      }
      return this;
    }

    boolean isIntact() {
      for (long at = 0; at < bytes; at += Arena.PAGE) {
        if (Ram.getLong(address + at) != tag) {
          return false;
        }
      }
      return true;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16})
  void stocksThatGrowUntilMemoryIsFullAreSeldomCopied(int lps) {
    try (Nodes nodes = new Nodes(LIMIT, lps)) {
      assertThatThrownBy(
              () -> {
                for (long i = 0; i < LIMIT / 2048; i++) {
                  nodes.view.bind((int) (i % lps));
                  nodes.view.allocate(2048);
                }
              })
          .isInstanceOf(OutOfRoom.class);
      assertThat(nodes.heap.usedBytes()).isGreaterThan(LIMIT * 99 / 100);
      assertThat(nodes.heap.arena().moved()).isLessThan(40 * LIMIT);
    }
  }

  @Test
  void pagesThatAreUsedOrKeptNeverPassTheLimitAndBlocksKeepTheirContents() {
    SplittableRandom random = new SplittableRandom(1);
    List<Block> blocks = new ArrayList<>();
    int refusals = 0;
    long mostIdle = 0;
    try (Arena arena = new Arena(LIMIT, 0)) {
      for (int step = 0; step < 3000; step++) {
        long bytes = Arena.pages(1 + random.nextInt(1 << random.nextInt(12, 23)));
        int action = blocks.isEmpty() ? 0 : random.nextInt(5);
        int index = random.nextInt(Math.max(1, blocks.size()));
        try {
          if (action < 2) {
            blocks.add(new Block(arena.take(bytes), bytes, step + 1).stamped());
          } else if (action < 3) {
            Block block = blocks.remove(index);
            assertThat(block.isIntact()).isTrue();
            arena.give(block.address(), block.bytes());
          } else {
            Block old = blocks.get(index);
            long address = arena.regrow(old.address(), old.bytes(), old.bytes() + bytes);
            assertThat(new Block(address, old.bytes(), old.tag()).isIntact()).isTrue();
            blocks.set(index, new Block(address, old.bytes() + bytes, old.tag()).stamped());
          }
        } catch (OutOfRoom full) {
          assertThat(arena.used() + bytes).isGreaterThan(LIMIT);
          refusals++;
        }
        assertThat(arena.used()).isEqualTo(blocks.stream().mapToLong(Block::bytes).sum());
        assertThat(arena.used() + arena.idle()).isLessThanOrEqualTo(LIMIT);
        mostIdle = Math.max(mostIdle, arena.idle());
      }
      assertThat(blocks).allMatch(Block::isIntact);
      assertThat(List.of((long) refusals, mostIdle, arena.moved())).allMatch(count -> count > 0);
    }
  }

  @Test
  void recordsOnTheJavaHeapCountOnceTheyAreMany() {
    try (Nodes nodes = new Nodes(LIMIT, 1)) {
      long before = nodes.heap.usedBytes();
      nodes.heap.countJavaBytes(16 << 20);
      assertThat(nodes.heap.usedBytes()).isEqualTo(before);
      nodes.heap.countJavaBytes(LIMIT);
      assertThatThrownBy(nodes.heap::requireSolvency).isInstanceOf(OutOfRoom.class);
      assertThatThrownBy(() -> nodes.view.allocate(1 << 20)).isInstanceOf(OutOfRoom.class);
      nodes.heap.countJavaBytes(-LIMIT - (8 << 20));
      assertThat(nodes.heap.usedBytes()).isLessThan(before + (1 << 20));
    }
  }
}
