package org.weftsim.memory;

import com.sun.jna.LastErrorException;
import com.sun.jna.Platform;
import org.weftsim.jit.DontInline;
import org.weftsim.run.AddressSpace;
import org.weftsim.run.RunFailure;

/**
 * One run's range of addresses, handed out in pages and counted against its memory limit. Pages
 * that come back stay resident, which saves faults, for as long as they fit in that limit too.
 */
final class Arena implements AutoCloseable {
  private static final Pages SYSTEM =
      Platform.isMac() ? new MacPages(new Libc.Linked()) : new LinuxPages(new Libc.Linked());

  static final int PAGE = SYSTEM.libc.getpagesize();

  /** What a 32-bit count of cache lines can span. */
  private static final long MOST_SPAN = 256L << 30;

  private static final long HUGE_PAGE = 2L << 20;

  /** So much is seldom wanted again soon, and goes back to the system at once. */
  private static final long LARGE = 8 * HUGE_PAGE;

  private final Pages system;
  private final long limit;
  private final long mapping;
  private final long mappedBytes;
  private final long prefix;
  private final long start;
  private final Extents free = new Extents();

  /** The free pages that may be resident. */
  private final Extents idle = new Extents();

  private long prefixUsed;

  /** Where the writable part of the prefix ends, and that of the pages after it. */
  private long prefixCommitted;

  private long committed;
  private boolean hugePages = true;
  private long peak;
  private long moved;
  private volatile long used;

  /** Reserves the range, with a prefix before it that the caller {@link #growPrefix grows} into. */
  Arena(long limit, long prefixBytes) {
    this(limit, prefixBytes, SYSTEM);
  }

  Arena(long limit, long prefixBytes, Pages system) {
    this.system = system;
    long prefixSpan = Math.ceilDiv(Math.min(prefixBytes, limit), HUGE_PAGE) * HUGE_PAGE;
    // Spare addresses keep fragmentation from failing a request that fits, and let a block move.
    long span = Math.min(MOST_SPAN, pages((AddressSpace.isLimited() ? 2 : 4) * limit));
    this.limit = limit;
    this.mappedBytes = HUGE_PAGE + prefixSpan + span;
    this.mapping = reserve(mappedBytes, limit);
    system.useHugePages(mapping, mappedBytes, true);
    this.prefix = Math.ceilDiv(mapping, HUGE_PAGE) * HUGE_PAGE;
    this.start = prefix + prefixSpan;
    this.prefixCommitted = prefix;
    this.committed = start;
    // A system that makes no more promises than it can keep says so now, and not in mid-run.
    if (!commitUpTo(start + limit)) {
      system.release(mapping, mappedBytes);
      throw new RunFailure(
          RunFailure.Kind.RESOURCE,
          "the system will not promise --memory %dm, because of 'ulimit -d' or vm.overcommit_memory=2; give a smaller --memory"
              .formatted(limit >> 20));
    }
    // The first page stays unused, so that no block has the number zero.
    free.add(start + PAGE, span - PAGE);
  }

  private long reserve(long bytes, long limit) {
    String problem = "--memory %dm needs %d MB of addresses".formatted(limit >> 20, bytes >> 20);
    long spare = AddressSpace.spareBytes();
    if (bytes > spare) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE,
          "%s, and 'ulimit -v' leaves %d MB; raise that, or give a smaller --memory"
              .formatted(problem, spare >> 20));
    }
    try {
      return system.reserve(bytes);
    } catch (LastErrorException e) {
      throw new RunFailure(
          RunFailure.Kind.RESOURCE,
          "%s, which the system refuses (%s); give a smaller --memory"
              .formatted(problem, e.getMessage()),
          e);
    }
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

  /** Returns the bytes that {@link #regrow} has copied. */
  synchronized long moved() {
    return moved;
  }

  /** Returns the bytes of the free pages that may be resident. */
  synchronized long idle() {
    return idle.total();
  }

  /** Takes so many more bytes of the prefix into use, if they fit. */
  synchronized void growPrefix(long bytes) {
    require(bytes);
    if (prefix + prefixUsed + bytes > prefixCommitted) {
      if (prefixCommitted == start || !system.commit(prefixCommitted, HUGE_PAGE)) {
        throw new OutOfRoom(bytes, false);
      }
      prefixCommitted += HUGE_PAGE;
    }
    prefixUsed += bytes;
    count(bytes);
  }

  /** Counts bytes against the limit, if they fit. */
  synchronized void charge(long bytes) {
    require(bytes);
    count(bytes);
  }

  /** Counts bytes against the limit even if they pass it, or with a negative number stops to. */
  synchronized void count(long bytes) {
    used = used + bytes;
    peak = Math.max(peak, used);
    while (idle.total() > Math.max(0, limit - used)) {
      Extents.Extent largest = idle.largest();
      long shed = Math.min(largest.bytes(), pages(used + idle.total() - limit + limit / 64));
      system.discard(largest.end() - shed, shed);
      idle.remove(largest.end() - shed, shed);
    }
  }

  private void require(long bytes) {
    if (bytes > limit - used && !Overdraft.isOpen()) {
      throw new OutOfRoom(bytes, false);
    }
  }

  /** Returns the address of whole pages whose contents are undefined. */
  @DontInline
  synchronized long take(long bytes) {
    require(bytes);
    long address = bestFit(bytes);
    carve(address, bytes);
    count(bytes);
    return address;
  }

  /** Gives back pages that were taken, or a part of them. */
  @DontInline
  synchronized void give(long address, long bytes) {
    free.add(address, bytes);
    if (bytes >= LARGE) {
      system.discard(address, bytes);
    } else {
      idle.add(address, bytes);
    }
    count(-bytes);
  }

  /** Makes pages that were taken more, and returns where they are then. */
  synchronized long regrow(long from, long oldBytes, long newBytes) {
    long more = newBytes - oldBytes;
    require(more);
    if (free.bytesAt(from + oldBytes) >= more) {
      carve(from + oldBytes, more);
      count(more);
      return from;
    }
    long to = bestFit(newBytes);
    carve(to, newBytes);
    count(more);
    move(from, to, oldBytes);
    return to;
  }

  /** Goes in pieces, so that the two places are never resident at once. */
  private void move(long from, long to, long bytes) {
    boolean keeps = bytes < LARGE && used + idle.total() + bytes <= limit;
    for (long at = 0; at < bytes; at += HUGE_PAGE) {
      long piece = Math.min(HUGE_PAGE, bytes - at);
      Ram.copy(from + at, to + at, piece);
      if (!keeps) {
        system.discard(from + at, piece);
      }
    }
    free.add(from, bytes);
    if (keeps) {
      idle.add(from, bytes);
    }
    moved += bytes;
  }

  private long bestFit(long bytes) {
    long address = free.bestFit(bytes);
    if (address == 0) {
      throw new OutOfRoom(bytes, false);
    }
    return address;
  }

  private boolean commitUpTo(long end) {
    long wanted = Math.min(mapping + mappedBytes, Math.ceilDiv(end, HUGE_PAGE) * HUGE_PAGE);
    boolean granted = system.commit(committed, wanted - committed);
    committed = granted ? wanted : committed;
    return granted;
  }

  private void carve(long address, long bytes) {
    if (address + bytes > committed && !commitUpTo(address + bytes)) {
      throw new OutOfRoom(bytes, false);
    }
    free.remove(address, bytes);
    idle.remove(address, bytes);
    // A huge page brings in the free pages around a used one. Within the limit that does no harm.
    if (hugePages && address + bytes - start > limit) {
      hugePages = false;
      system.useHugePages(start, mapping + mappedBytes - start, false);
    }
  }

  @Override
  public void close() {
    system.release(mapping, mappedBytes);
  }
}
