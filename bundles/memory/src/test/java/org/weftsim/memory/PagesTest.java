package org.weftsim.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.run.RunFailure;

/** An arena on systems that this machine's Linux stands in for. */
class PagesTest {
  private static final long LIMIT = 64 << 20;

  /** Takes XNU's flags and no others, and makes so many bytes writable at most. */
  private static final class Darwin implements Libc {
    private final Libc linux = new Libc.Linked();
    private long promisesLeft;

    Darwin(long promises) {
      this.promisesLeft = promises;
    }

    @Override
    public long mmap(long address, long bytes, int access, int flags, int file, long at) {
      int fixed = flags & 0x10;
      assertThat(flags - fixed).as("MAP_PRIVATE | MAP_NORESERVE | MAP_ANON").isEqualTo(0x1042);
      assertThat(fixed != 0 || access == PROT_READ).as("a new mapping promises nothing").isTrue();
      return linux.mmap(address, bytes, access, fixed | 0x4022, file, at);
    }

    @Override
    public int mprotect(long address, long bytes, int access) {
      if (bytes > promisesLeft) {
        return -1;
      }
      promisesLeft -= bytes;
      return linux.mprotect(address, bytes, access);
    }

    @Override
    public int madvise(long address, long bytes, int advice) {
      throw new AssertionError("advice frees nothing there");
    }

    @Override
    public int munmap(long address, long bytes) {
      return linux.munmap(address, bytes);
    }

    @Override
    public int getpagesize() {
      return linux.getpagesize();
    }
  }

  @Test
  void onMacOsPagesAreGivenBackAndTheirNeighboursKept() {
    try (Arena arena = new Arena(LIMIT, 0, new MacPages(new Darwin(Long.MAX_VALUE)))) {
      long large = arena.take(LIMIT / 2);
      long small = arena.take(Arena.PAGE);
      Ram.putLong(large, 1);
      Ram.putLong(small, 2);
      arena.give(large, LIMIT / 2);

      assertThat(Ram.getLong(large)).isZero();
      assertThat(Ram.getLong(small)).isEqualTo(2);
      Ram.putLong(arena.take(LIMIT / 2), 3);
      assertThat(Ram.getLong(large)).isEqualTo(3);
    }
  }

  @Test
  void aLimitThatTheSystemWillNotPromiseIsRefusedAtOnce() {
    assertThatThrownBy(() -> new Arena(LIMIT, 0, new MacPages(new Darwin(LIMIT / 2))))
        .isInstanceOf(RunFailure.class)
        .hasMessageContainingAll("--memory 64m", "vm.overcommit_memory=2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void gapsNeedMorePromisesAndARefusalChangesNothing(boolean generous) {
    try (Arena arena =
        new Arena(LIMIT, 0, new MacPages(new Darwin(generous ? 2 * LIMIT : LIMIT)))) {
      long gap = arena.take(LIMIT / 2);
      arena.take(Arena.PAGE);
      arena.give(gap, LIMIT / 2);
      long bytes = LIMIT * 3 / 4;

      if (generous) {
        long last = arena.take(bytes) + bytes - Long.BYTES;
        Ram.putLong(last, 4);
        assertThat(Ram.getLong(last)).isEqualTo(4);
      } else {
        assertThatThrownBy(() -> arena.take(bytes)).isInstanceOf(OutOfRoom.class);
        assertThat(arena.take(LIMIT / 2)).isEqualTo(gap);
      }
    }
  }
}
