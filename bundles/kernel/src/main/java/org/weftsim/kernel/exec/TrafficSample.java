package org.weftsim.kernel.exec;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.jit.DontInline;
import org.weftsim.memory.LongStack;

/**
 * Some of one worker's first sends and touches, each as a word: two LPs, and about the delay. A
 * touch has none. Sampling runs from the start, so that the JIT has met both of its branches.
 */
@Contended
public final class TrafficSample {
  private static final int LP_BITS = 24;
  private static final int DELAY_BITS = 16;

  /** A prime, so that a model's own rhythm is unlikely to match it. */
  private static final int STRIDE = 3;

  private LongStack words = new LongStack();
  private int room;
  private int untilNext = Integer.MAX_VALUE;

  /** Returns a word for two LPs and a number that is not negative, of which 8 bits are kept. */
  public static long pack(int from, int to, float number) {
    return ((long) from << (LP_BITS + DELAY_BITS))
        | ((long) to << DELAY_BITS)
        | (Float.floatToRawIntBits(number) >>> DELAY_BITS);
  }

  public static int senderOf(long word) {
    return (int) (word >>> (LP_BITS + DELAY_BITS));
  }

  public static int targetOf(long word) {
    return (int) (word >>> DELAY_BITS) & ((1 << LP_BITS) - 1);
  }

  public static float number(long word) {
    return Float.intBitsToFloat((int) word << DELAY_BITS);
  }

  /** Starts to keep up to a number of words. */
  public void begin(int most) {
    room = most;
    untilNext = 0;
  }

  void hear(int from, int to, double delay) {
    if (--untilNext < 0) {
      keep(from, to, delay);
    }
  }

  @DontInline
  private void keep(int from, int to, double delay) {
    if (words.size() < room) {
      words.push(pack(from, to, Math.abs((float) delay)));
    }
    untilNext = words.size() < room ? STRIDE - 1 : Integer.MAX_VALUE;
  }

  public int size() {
    return words.size();
  }

  /** Ends the sampling, and returns the words. */
  public LongStack end() {
    LongStack all = words;
    words = new LongStack();
    room = 0;
    return all;
  }
}
