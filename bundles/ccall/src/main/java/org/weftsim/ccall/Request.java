package org.weftsim.ccall;

/** A call in the layout of the runtime's {@code struct request}. */
final class Request {
  private static final int LIBRARY = 0;
  private static final int FUNCTION = 1;
  private static final int HOME = 2;
  private static final int PEERS = 3;
  private static final int LP = 4;
  private static final int LPS = 5;
  private static final int REFERENCES = 6;
  private static final int INTEGERS = 7;
  private static final int MOST_INTEGERS = 16;
  private static final int REALS = INTEGERS + MOST_INTEGERS;
  private static final int MOST_REALS = 8;

  private final long[] words = new long[REALS + MOST_REALS];
  private int integers;
  private int reals;

  /** The library is zero for a function that belongs to none of the model's. */
  Request(long library, long function) {
    words[LIBRARY] = library;
    words[FUNCTION] = function;
  }

  /** Says where the views lie, and whose memory serves {@code malloc}. */
  void place(long home, long peers, int lp, int lps) {
    words[HOME] = home;
    words[PEERS] = peers;
    words[LP] = lp;
    words[LPS] = lps;
  }

  void addInteger(long value) {
    if (integers == MOST_INTEGERS) {
      throw tooMany(MOST_INTEGERS + " integers and pointers");
    }
    words[INTEGERS + integers++] = value;
  }

  void addReference(long reference) {
    words[REFERENCES] |= 1L << integers;
    addInteger(reference);
  }

  void addReal(long bits) {
    if (reals == MOST_REALS) {
      throw tooMany(MOST_REALS + " floats and doubles");
    }
    words[REALS + reals++] = bits;
  }

  long[] words() {
    return words;
  }

  private static IllegalArgumentException tooMany(String most) {
    return new IllegalArgumentException(
        "a C function may take " + most + " at most; put the rest in a block");
  }
}
