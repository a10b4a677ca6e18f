package org.weftsim.checkpoint.incremental;

import java.util.Arrays;
import org.weftsim.jit.DontInline;
import org.weftsim.spi.Stock;

/** A set of a stock's granules. A second level marks the words in use, so a sparse set is quick. */
final class Bitmap {
  /** Chunks are multiples of this, so no granule belongs to two. */
  static final int GRANULE_SHIFT = 4;

  private static final int WORD_SHIFT = 6;

  private long[] words = new long[1];
  private long[] summary = new long[1];

  /** Adds the granules that a range of bytes touches. */
  void add(long offset, long bytes) {
    int first = (int) (offset >>> GRANULE_SHIFT);
    int last = (int) ((offset + bytes - 1) >>> GRANULE_SHIFT);
    int word = first >>> WORD_SHIFT;
    if (bytes == 0 || last >>> WORD_SHIFT != word || word >= words.length) {
      addGranules(first, bytes == 0 ? first - 1 : last);
      return;
    }
    // Most writes are small, and many repeat.
    long mask = (-1L << first) & (-1L >>> ~last);
    if ((words[word] & mask) != mask) {
      summary[word >>> WORD_SHIFT] |= 1L << word;
      words[word] |= mask;
    }
  }

  @DontInline
  private void addGranules(int first, int last) {
    if (last < first) {
      return;
    }
    int lastWord = last >>> WORD_SHIFT;
    if (lastWord >= words.length) {
      int length = Math.max(lastWord + 1, words.length + words.length / 2);
      summary = Arrays.copyOf(summary, (length >>> WORD_SHIFT) + 1);
      words = Arrays.copyOf(words, length);
    }
    long mask = -1L << first;
    for (int word = first >>> WORD_SHIFT; word <= lastWord; word++, mask = -1) {
      summary[word >>> WORD_SHIFT] |= 1L << word;
      words[word] |= word == lastWord ? mask & (-1L >>> ~last) : mask;
    }
  }

  /** Gives the granules within a range of bytes, and removes them. */
  void take(long offset, long bytes, Stock.Ranges action) {
    int first = (int) (offset >>> GRANULE_SHIFT);
    int last = (int) ((offset + bytes - 1) >>> GRANULE_SHIFT);
    int lastWord = last >>> WORD_SHIFT;
    long mask = -1L << first;
    for (int word = first >>> WORD_SHIFT; word <= lastWord && word < words.length; word++) {
      long bits = words[word] & (word == lastWord ? mask & (-1L >>> ~last) : mask);
      words[word] &= ~bits;
      give(word, bits, action);
      mask = -1;
    }
  }

  /** Gives every granule, in ascending order. */
  @DontInline
  void forEach(Stock.Ranges action) {
    for (int group = 0; group < summary.length; group++) {
      for (long used = summary[group]; used != 0; used &= used - 1) {
        int word = (group << WORD_SHIFT) + Long.numberOfTrailingZeros(used);
        give(word, words[word], action);
      }
    }
  }

  /** Returns the bytes of all granules. */
  long bytes() {
    long[] sum = new long[1];
    forEach((offset, bytes) -> sum[0] += bytes);
    return sum[0];
  }

  @DontInline
  void clear() {
    for (int group = 0; group < summary.length; group++) {
      for (long used = summary[group]; used != 0; used &= used - 1) {
        words[(group << WORD_SHIFT) + Long.numberOfTrailingZeros(used)] = 0;
      }
      summary[group] = 0;
    }
  }

  private static void give(int word, long bits, Stock.Ranges action) {
    long left = bits;
    while (left != 0) {
      int start = Long.numberOfTrailingZeros(left);
      int length = Long.numberOfTrailingZeros(~(left >>> start));
      long granule = ((long) word << WORD_SHIFT) + start;
      action.accept(granule << GRANULE_SHIFT, (long) length << GRANULE_SHIFT);
      left &= left + (1L << start);
    }
  }
}
