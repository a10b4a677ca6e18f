package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.Random;
import org.weftsim.spi.Stock;

/**
 * The bytes of one LP's stock. As in a run, the extent and the record of the chunks in use are
 * among them, so a restore is right only if it brings those back too.
 *
 * <pre>0 extent    8 a counter    16 a bit for each chunk in use    32 the chunks</pre>
 */
final class Image {
  static final int HEADER = 32;
  static final int CHUNKS = Long.SIZE;

  private static final int EXTENT = 0;
  private static final int USE = 2;
  private static final int GRANULE = 16;

  final long[] words;

  /** Where each chunk starts, and after those where the last ends. */
  private final int[] starts = new int[CHUNKS + 1];

  /** The highest extent since the last reset: a stock's memory does not shrink before one. */
  private long capacity;

  Image(Random random) {
    int largest = 1 << random.nextInt(7);
    starts[0] = HEADER;
    for (int chunk = 0; chunk < CHUNKS; chunk++) {
      starts[chunk + 1] = starts[chunk] + GRANULE * (1 + random.nextInt(largest));
    }
    words = new long[FakeSpace.wordOf(starts[CHUNKS])];
    rearrange(random);
  }

  /** Changes everything, as a collection may. */
  void rearrange(Random random) {
    Arrays.setAll(words, _ -> random.nextLong());
    int chunks = random.nextInt(CHUNKS);
    words[EXTENT] = starts[chunks];
    words[USE] = (random.nextLong() | words[USE]) & ((1L << chunks) - 1);
    capacity = extent();
  }

  long extent() {
    return words[EXTENT];
  }

  long capacity() {
    return capacity;
  }

  int start(int chunk) {
    return starts[chunk];
  }

  int bytes(int chunk) {
    return starts[chunk + 1] - starts[chunk];
  }

  boolean isInUse(int chunk) {
    return (words[USE] & (1L << chunk)) != 0;
  }

  /** Takes a chunk into use. The header's write must have been announced. */
  void claim(int chunk) {
    words[USE] |= 1L << chunk;
    words[EXTENT] = Math.max(extent(), starts[chunk + 1]);
    capacity = Math.max(capacity, extent());
  }

  /** Changes each byte of a range. */
  void scribble(int offset, int bytes, Random random) {
    for (int at = offset; at < offset + bytes; at++) {
      words[at / Long.BYTES] ^= (1L + random.nextInt(255)) << (Byte.SIZE * (at % Long.BYTES));
    }
  }

  void forEachRangeInUse(Stock.Ranges action) {
    action.accept(0, HEADER);
    for (int chunk = 0; chunk < CHUNKS; chunk++) {
      if (isInUse(chunk)) {
        action.accept(start(chunk), bytes(chunk));
      }
    }
  }

  /** Fails unless the state is as in an earlier copy of the words. The header is compared first. */
  void assertIs(long[] earlier) {
    forEachRangeInUse(
        (offset, bytes) -> {
          int from = FakeSpace.wordOf(offset);
          int to = FakeSpace.wordOf(offset + bytes);
          int wrong = Arrays.mismatch(words, from, to, earlier, from, to);
          if (wrong >= 0) {
            fail("the word at " + (offset + (long) wrong * Long.BYTES) + " is not what it was");
          }
        });
  }
}
