package org.weftsim.save;

/**
 * The 64-bit word that a save holds where Java holds a reference.
 *
 * <pre>
 * null       all zero
 * name       owner + 2 (24 bits) | type (12) | serial (28)
 * unowned    0xf5 (8) | group (16) | type (12) | serial (28)
 * immediate  zero (24 bits)      | type (12) | value (28)
 * </pre>
 */
public final class Words {
  /** The owner of the statics, and of whatever no single LP owns. */
  public static final int GLOBALS = -1;

  /** Types are numbered below this. */
  public static final int TYPES = 1 << 12;

  private static final int LOW_BITS = 28;
  private static final long LOW_MASK = (1L << LOW_BITS) - 1;
  private static final int OWNER_SHIFT = 40;
  private static final int OWNER_BIAS = 2;

  private static final int TAG_SHIFT = 56;
  private static final long UNOWNED_TAG = 0xf5;

  /** No rank has this number or the 32767 below, so they name values that have no handles. */
  private static final long OWN_GROUP = 0xffff;

  private Words() {}

  /** Returns a name for an immutable value, which has no owner. */
  public static long unowned(int type, int serial) {
    return unowned(0, type, serial);
  }

  /** The same for one of several writers, whose names never meet. */
  static long unowned(int writer, int type, int serial) {
    return (UNOWNED_TAG << TAG_SHIFT)
        | ((OWN_GROUP - writer) << OWNER_SHIFT)
        | immediate(type, serial);
  }

  public static boolean isUnowned(long word) {
    return word >>> TAG_SHIFT == UNOWNED_TAG;
  }

  /** Returns the name of a value. The serial only has to set it apart from its owner's others. */
  public static long name(int owner, int type, int serial) {
    return ((long) (owner + OWNER_BIAS) << OWNER_SHIFT) | immediate(type, serial);
  }

  /** Returns the word that holds the low bits of a value itself. */
  public static long immediate(int type, int value) {
    return ((long) type << LOW_BITS) | (value & LOW_MASK);
  }

  public static boolean isName(long word) {
    return word >>> OWNER_SHIFT != 0;
  }

  /** Returns the owner in whose sections a value lies. */
  public static int owner(long name) {
    return isUnowned(name) ? GLOBALS : (int) (name >>> OWNER_SHIFT) - OWNER_BIAS;
  }

  public static int type(long word) {
    return (int) (word >>> LOW_BITS) & (TYPES - 1);
  }

  /** Returns an immediate's value, with its sign extended. */
  public static int value(long word) {
    return (int) word << (Integer.SIZE - LOW_BITS) >> (Integer.SIZE - LOW_BITS);
  }

  /**
   * Returns where the value lies that an event holds inline, given its word and that one's place.
   */
  public static long inline(long word, long slot) {
    return slot + (long) Long.BYTES * value(word);
  }

  /** Rounds a size up to whole words. */
  public static long padded(long bytes) {
    return (bytes + Long.BYTES - 1) & -Long.BYTES;
  }
}
