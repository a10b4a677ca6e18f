package org.weftsim.detect.kmod;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.BitSet;
import java.util.Optional;
import org.weftsim.ccall.Linux;
import org.weftsim.spi.PageView;

/** One session of the kernel module with one view: the requests of {@code kmod/ecs.h}. */
final class EcsDevice implements AutoCloseable {
  private static final long SET_STOCKS = 0x4008ec80L;
  private static final long NEW_VIEW = 0xec81L;
  private static final long DISCARD = 0x4008ec82L;
  private static final long OPEN = 0x4010ec90L;
  private static final long TAKE_FAULT = 0x8010ec92L;
  private static final long GET_DIRTY = 0x4010ec93L;

  private static final int RANGE_DIRTY = 1;
  private static final int ENOENT = 2;

  private final int session;
  private final int view;

  EcsDevice(int stocks, int pages) {
    session = Linux.open("/dev/ecs");
    try {
      Linux.control(session, SET_STOCKS, pair(stocks, pages));
      view = Linux.control(session, NEW_VIEW, 0);
    } catch (Linux.Refusal e) {
      Linux.close(session);
      throw e;
    }
  }

  long map(long address, long bytes) {
    return Linux.map(address, bytes, Linux.PROT_READ_WRITE, view);
  }

  void write(long source, long bytes, long at) {
    Linux.write(session, source, bytes, at);
  }

  void open(int stock, int first, int pages, boolean dirty) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment range =
          arena.allocateFrom(ValueLayout.JAVA_INT, stock, dirty ? RANGE_DIRTY : 0, first, pages);
      Linux.control(view, OPEN, range.address(), 1);
    }
  }

  /** Returns the calling thread's latest fault, once. */
  Optional<PageView.Fault> takeFault() {
    long[] fault = new long[2];
    try {
      Linux.control(view, TAKE_FAULT, fault);
    } catch (Linux.Refusal e) {
      if (e.errno() == ENOENT) {
        return Optional.empty();
      }
      throw e;
    }
    return Optional.of(
        new PageView.Fault((int) fault[0], (int) (fault[0] >>> Integer.SIZE), fault[1] != 0));
  }

  BitSet dirty(int stock, int pages) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment bitmap = arena.allocate(ValueLayout.JAVA_LONG, Math.ceilDiv(pages, Long.SIZE));
      Linux.control(view, GET_DIRTY, pair(stock, pages), bitmap.address());
      return BitSet.valueOf(bitmap.toArray(ValueLayout.JAVA_LONG));
    }
  }

  void discard(int stock) {
    Linux.control(session, DISCARD, stock);
  }

  @Override
  public void close() {
    Linux.close(view);
    Linux.close(session);
  }

  /** Packs two 32-bit fields that follow each other. */
  private static long pair(int first, int second) {
    return ((long) second << Integer.SIZE) | first;
  }
}
