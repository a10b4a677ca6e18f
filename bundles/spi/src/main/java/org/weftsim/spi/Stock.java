package org.weftsim.spi;

import org.osgi.annotation.versioning.ProviderType;

/**
 * All the state of one LP, as a run of bytes. The view is valid during the call that it is given
 * to.
 *
 * <p>The extent and the ranges in use are multiples of 16. The offsets and lengths that you pass
 * must be multiples of 8, but for the length of an array's part, and a range outside the stock is
 * refused. Until the LP is reset, its stock keeps room for the greatest extent that it has had, and
 * no range goes out of use except by a restore.
 */
@ProviderType
public interface Stock {
  /** Receives ranges of a stock. */
  @FunctionalInterface
  interface Ranges {
    /** Takes one range. */
    void accept(long offset, long bytes);
  }

  /** Returns the LP's index in its {@link Partition}. */
  int index();

  /**
   * Returns the offset past the last byte that matters, which is under 4 GB. It is kept in the
   * stock, so restoring the bytes restores it.
   */
  long extent();

  /**
   * Gives ranges that hold all the state, in ascending order. The bytes between them are free, and
   * while writes are observed they were free at every earlier log too.
   */
  void forEachRangeInUse(Ranges action);

  /**
   * Says whether a {@link WriteObserver} wants to hear of this LP's writes. It does from the LP's
   * first log after a reset, until it says otherwise.
   */
  void observeWrites(boolean wanted);

  /** Reads a word. */
  long getLong(long offset);

  /** Writes a word, unobserved. Only a restore may. */
  void putLong(long offset, long value);

  /** Copies a range into a block of the {@link LogSpace}, at a position. */
  void save(long offset, long bytes, long block, long position);

  /** Fills a range from a block of the {@link LogSpace}, unobserved. Only a restore may. */
  void load(long offset, long bytes, long block, long position);

  /** Copies any number of bytes from an offset into an array, at an index. */
  void getBytes(long offset, byte[] target, int index, int bytes);

  /** Copies any number of bytes from an array to an offset, unobserved. Only a restore may. */
  void putBytes(long offset, byte[] source, int index, int bytes);
}
