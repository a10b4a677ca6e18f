package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Native memory for one worker's logs. It counts against {@code --memory}, and in {@code
 * checkpointBytes}. Positions are multiples of 8, and one outside its block is refused. So is a
 * number that is no block, or has been freed.
 *
 * <p>Use it only while the run is calling that worker's checkpointer or {@link Checkpointing#open},
 * and on that thread. The blocks that are left when the run lets go of the checkpointer are freed.
 */
@ProviderType
public interface LogSpace {
  /**
   * Returns a block with undefined contents. The number is positive.
   *
   * <p>When memory is short this throws an unchecked exception. Let it pass, with your earlier logs
   * intact: the run rolls back, reclaims memory and goes on.
   */
  long allocate(long bytes);

  /** Frees a block. */
  void free(long block);

  /** Reads a word. */
  long getLong(long block, long position);

  /** Writes a word. */
  void putLong(long block, long position, long value);

  /** Copies any number of bytes from a position into an array, at an index. */
  void getBytes(long block, long position, byte[] target, int index, int bytes);

  /** Copies any number of bytes from an array to a position. */
  void putBytes(long block, long position, byte[] source, int index, int bytes);
}
