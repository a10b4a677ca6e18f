package org.weftsim.memory;

import com.sun.jna.LastErrorException;
import java.util.Map;
import java.util.TreeMap;
import org.weftsim.jit.DontInline;
import org.weftsim.run.RunFailure;

/** One run's range of addresses, handed out in pages and counted against its memory limit. */
final class Arena implements AutoCloseable {
  static final int PAGE = Libc.pageBytes();

  /** What a 32-bit count of cache lines can span. */
  private static final long MOST_SPAN = 256L << 30;

  private static final long HUGE_PAGE = 2L << 20;

  private final long limit;
  private final long mapping;
  private final long mappedBytes;
  private final long prefix;
  private final long start;
  private final TreeMap<Long, Long> freeBytesByAddress = new TreeMap<>();
  private long highWater;
  private long peak;
  private boolean overdraft;
  private volatile long used;

  /** Reserves the range, with a prefix before it whose use the caller {@link #charge}s. */
  Arena(long limit, long prefixBytes) {
    // Addresses are free, and spare ones keep fragmentation from failing a request that fits.
    long span = Math.min(MOST_SPAN, pages(4 * limit));
    long prefixSpan = Math.ceilDiv(prefixBytes, HUGE_PAGE) * HUGE_PAGE;
    this.limit = limit;
    this.mappedBytes = HUGE_PAGE + prefixSpan + span;
    try {
      this.mapping = Libc.reserve(mappedBytes);
    } catch (LastErrorException e) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE,
          "cannot reserve %d MB of addresses (%s); raise 'ulimit -v' or give a smaller --memory"
              .formatted(mappedBytes >> 20, e.getMessage()),
          e);
    }
    Libc.preferHugePages(mapping, mappedBytes);
    this.prefix = Math.ceilDiv(mapping, HUGE_PAGE) * HUGE_PAGE;
    this.start = prefix + prefixSpan;
    // The first page stays unused, so that no block has the number zero.
    freeBytesByAddress.put(start + PAGE, span - PAGE);
  }

  static long pages(long bytes) {
    return (bytes + PAGE - 1) & -PAGE;
  }

  long prefix() {
    return prefix;
  }

  long start() {
    return start;
  }

  long limit() {
    return limit;
  }

  long used() {
    return used;
  }

  synchronized long peak() {
    return peak;
  }

  /** Says whether the limit may be passed. */
  synchronized void allowOverdraft(boolean allowed) {
    overdraft = allowed;
  }

  /** Counts bytes against the limit. */
  synchronized void charge(long bytes) {
    if (bytes > limit - used && !overdraft) {
      throw new OutOfRoom(bytes, false);
    }
    used = used + bytes;
    peak = Math.max(peak, used);
  }

  /** Returns the address of whole pages whose contents are undefined. */
  @DontInline
  synchronized long take(long bytes) {
    long address = lowestFit(bytes);
    charge(bytes);
    carve(address, bytes);
    return address;
  }

  /** Gives back pages that were taken, or a part of them. */
  @DontInline
  synchronized void give(long address, long bytes) {
    used = used - bytes;
    // Until the touched range outgrows the limit, keeping the pages saves faults and breaks no
    // rule.
    if (highWater > limit || bytes >= 8 * HUGE_PAGE) {
      Libc.discard(address, bytes);
    }
    vacate(address, bytes);
  }

  /** Moves pages to a larger extent, in pieces, so that the two never count at once. */
  synchronized long regrow(long from, long oldBytes, long newBytes) {
    long to = lowestFit(newBytes);
    charge(newBytes - oldBytes);
    carve(to, newBytes);
    for (long at = 0; at < oldBytes; at += HUGE_PAGE) {
      long piece = Math.min(HUGE_PAGE, oldBytes - at);
      Ram.copy(from + at, to + at, piece);
      if (highWater > limit || oldBytes >= 8 * HUGE_PAGE) {
        Libc.discard(from + at, piece);
      }
    }
    vacate(from, oldBytes);
    return to;
  }

  private long lowestFit(long bytes) {
    for (Map.Entry<Long, Long> extent : freeBytesByAddress.entrySet()) {
      if (extent.getValue() >= bytes) {
        return extent.getKey();
      }
    }
    throw new OutOfRoom(bytes, false);
  }

  private void carve(long address, long bytes) {
    long rest = freeBytesByAddress.getOrDefault(address, 0L) - bytes;
    freeBytesByAddress.remove(address);
    if (rest > 0) {
      freeBytesByAddress.put(address + bytes, rest);
    }
    highWater = Math.max(highWater, address + bytes - start);
  }

  private void vacate(long address, long bytes) {
    Long after = freeBytesByAddress.remove(address + bytes);
    long joined = after == null ? bytes : bytes + after;
    Map.Entry<Long, Long> before = freeBytesByAddress.lowerEntry(address);
    if (before != null && before.getKey() + before.getValue() == address) {
      freeBytesByAddress.put(before.getKey(), before.getValue() + joined);
    } else {
      freeBytesByAddress.put(address, joined);
    }
  }

  @Override
  public void close() {
    Libc.release(mapping, mappedBytes);
  }
}
