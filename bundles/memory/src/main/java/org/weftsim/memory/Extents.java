package org.weftsim.memory;

import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** A set of addresses, as ranges that neither overlap nor touch. */
final class Extents {
  /** One range. They order by size, and then by address. */
  record Extent(long address, long bytes) implements Comparable<Extent> {
    long end() {
      return address + bytes;
    }

    @Override
    public int compareTo(Extent other) {
      return bytes != other.bytes
          ? Long.compare(bytes, other.bytes)
          : Long.compare(address, other.address);
    }
  }

  private final TreeMap<Long, Extent> byAddress = new TreeMap<>();
  private final NavigableSet<Extent> bySize = new TreeSet<>();
  private long total;

  long total() {
    return total;
  }

  /** Returns the largest range, of which there must be one. */
  Extent largest() {
    return bySize.last();
  }

  /** Returns the address of the smallest range that has so many bytes, or zero. */
  long bestFit(long bytes) {
    Extent fit = bySize.ceiling(new Extent(0, bytes));
    return fit == null ? 0 : fit.address();
  }

  /** Returns the size of the range that starts at an address, or zero. */
  long bytesAt(long address) {
    Extent extent = byAddress.get(address);
    return extent == null ? 0 : extent.bytes();
  }

  /** Adds addresses of which none is in the set. */
  void add(long address, long bytes) {
    Map.Entry<Long, Extent> before = byAddress.lowerEntry(address);
    long from = before != null && before.getValue().end() == address ? before.getKey() : address;
    long to = address + bytes + bytesAt(address + bytes);
    remove(from, to - from);
    put(from, to);
  }

  /** Removes those addresses of a range that are in the set. */
  void remove(long address, long bytes) {
    long end = address + bytes;
    Map.Entry<Long, Extent> last = byAddress.lowerEntry(end);
    while (last != null && last.getValue().end() > address) {
      Extent extent = last.getValue();
      byAddress.remove(extent.address());
      bySize.remove(extent);
      total -= extent.bytes();
      put(extent.address(), address);
      put(end, extent.end());
      last = byAddress.lowerEntry(end);
    }
  }

  private void put(long from, long to) {
    if (from < to) {
      Extent extent = new Extent(from, to - from);
      byAddress.put(from, extent);
      bySize.add(extent);
      total += extent.bytes();
    }
  }
}
