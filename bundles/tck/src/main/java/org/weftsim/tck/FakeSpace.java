package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.weftsim.spi.LogSpace;

/** Log memory that never reuses a number, so that each use of a freed block shows. */
final class FakeSpace implements LogSpace {
  private static final long UNDEFINED = 0xdeadbeefdeadbeefL;

  private final Hazards hazards;
  private final Map<Long, long[]> blocks = new HashMap<>();
  private long last = 1L << 40;
  private long liveBytes;

  FakeSpace(Hazards hazards) {
    this.hazards = hazards;
  }

  long liveBytes() {
    return liveBytes;
  }

  @Override
  public long allocate(long bytes) {
    assertTrue(bytes > 0, () -> "a block cannot have " + bytes + " bytes");
    hazards.beforeAllocation();
    long[] words = new long[Math.toIntExact(Math.ceilDiv(bytes, Long.BYTES))];
    Arrays.fill(words, UNDEFINED);
    blocks.put(++last, words);
    liveBytes += (long) words.length * Long.BYTES;
    return last;
  }

  @Override
  public void free(long block) {
    liveBytes -= (long) words(block, 0, 0).length * Long.BYTES;
    blocks.remove(block);
  }

  @Override
  public long getLong(long block, long position) {
    return words(block, position, Long.BYTES)[wordOf(position)];
  }

  @Override
  public void putLong(long block, long position, long value) {
    words(block, position, Long.BYTES)[wordOf(position)] = value;
  }

  @Override
  public void getBytes(long block, long position, byte[] target, int index, int bytes) {
    read(words(block, position, spanOf(bytes)), position, target, index, bytes);
  }

  @Override
  public void putBytes(long block, long position, byte[] source, int index, int bytes) {
    write(words(block, position, spanOf(bytes)), position, source, index, bytes);
  }

  static void read(long[] words, long start, byte[] target, int index, int bytes) {
    MemorySegment.copy(
        MemorySegment.ofArray(words), start, MemorySegment.ofArray(target), index, bytes);
  }

  static void write(long[] words, long start, byte[] source, int index, int bytes) {
    MemorySegment.copy(
        MemorySegment.ofArray(source), index, MemorySegment.ofArray(words), start, bytes);
  }

  /** Returns the bytes of the whole words that some bytes would fill. */
  static long spanOf(int bytes) {
    return Math.ceilDiv(bytes, (long) Long.BYTES) * Long.BYTES;
  }

  /** Returns a block's words, once a range in it has been checked. */
  long[] words(long block, long position, long bytes) {
    hazards.beforeCall();
    long[] words = blocks.get(block);
    if (words == null) {
      throw new AssertionError("block " + block + " is used or freed, but is not allocated");
    }
    checkRange("block", position, bytes, (long) words.length * Long.BYTES);
    return words;
  }

  static int wordOf(long bytes) {
    return (int) (bytes / Long.BYTES);
  }

  static void checkRange(String what, long start, long bytes, long size) {
    if (start < 0 || bytes < 0 || start + bytes > size || (start | bytes) % Long.BYTES != 0) {
      fail(bytes + " bytes at " + start + " are not whole words within a " + what + " of " + size);
    }
  }
}
