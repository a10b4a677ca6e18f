package org.weftsim.spi.internal;

import java.util.HashMap;
import java.util.Map;

/** A short list, since most events meet one peer or two, and an index for those that meet many. */
final class OpenStocks implements OpenPeers {
  private static final int SCANNED = 8;

  private final int[] first = new int[SCANNED];
  private Map<Integer, Integer> rest = new HashMap<>();
  private int size;

  @Override
  public int find(int lp) {
    for (int number = Math.min(size, SCANNED) - 1; number >= 0; number--) {
      if (first[number] == lp) {
        return number;
      }
    }
    return size > SCANNED ? rest.getOrDefault(lp, CLOSED) : CLOSED;
  }

  @Override
  public void open(int lp) {
    if (size < SCANNED) {
      first[size] = lp;
    } else {
      rest.put(lp, size);
    }
    size++;
  }

  @Override
  public void closeAll() {
    if (size > SCANNED) {
      // Clearing would cost every later event the size of the largest.
      rest = new HashMap<>();
    }
    size = 0;
  }
}
