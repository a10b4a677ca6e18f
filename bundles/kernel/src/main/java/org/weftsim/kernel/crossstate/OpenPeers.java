package org.weftsim.kernel.crossstate;

import java.util.HashMap;
import java.util.Map;

/**
 * The peers whose stocks are open to one event, numbered in the order of their opening. It is a
 * short list, since most events meet one peer or two, and an index for those that meet many.
 */
public final class OpenPeers {
  /** What {@link #find} returns for a stock that is closed. */
  public static final int CLOSED = -1;

  private static final int SCANNED = 8;

  private final int[] first = new int[SCANNED];
  private Map<Integer, Integer> rest = new HashMap<>();
  private int size;

  /** Creates an empty set. */
  public OpenPeers() {}

  /** Returns the number of an LP's stock, or {@link #CLOSED}. */
  public int find(int lp) {
    for (int number = Math.min(size, SCANNED) - 1; number >= 0; number--) {
      if (first[number] == lp) {
        return number;
      }
    }
    return size > SCANNED ? rest.getOrDefault(lp, CLOSED) : CLOSED;
  }

  /** Opens a stock, under the next number. */
  public void open(int lp) {
    if (size < SCANNED) {
      first[size] = lp;
    } else {
      rest.put(lp, size);
    }
    size++;
  }

  /** Closes every stock, for the next event. */
  public void closeAll() {
    if (size > SCANNED) {
      // Clearing would cost every later event the size of the largest.
      rest = new HashMap<>();
    }
    size = 0;
  }
}
