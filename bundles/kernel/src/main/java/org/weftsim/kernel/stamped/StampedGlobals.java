package org.weftsim.kernel.stamped;

import jdk.internal.vm.annotation.Contended;
import org.weftsim.engine.Deferral;
import org.weftsim.globals.Bits;
import org.weftsim.globals.Promotions;
import org.weftsim.kernel.cut.Worker;
import org.weftsim.kernel.exec.EventRunner;
import org.weftsim.kernel.exec.RefusedWrites;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.ValueTable;
import org.weftsim.memory.Versions;
import org.weftsim.memory.WovenProgram;

/** How one worker's running event reaches the {@link WrittenGlobals globals that may change}. */
@Contended
final class StampedGlobals implements Versions, RefusedWrites, Deferral.Taker {
  private final WovenProgram program;
  private final ValueTable values;
  private final EventRunner runner;
  private final WrittenGlobals written;
  private final Promotions promotions;
  private final StampedAccess access;
  private final StampedCounts counts;

  /** A word from which woven code fetches what it has asked for. */
  private final long answer;

  StampedGlobals(
      Worker worker, WrittenGlobals written, StampedAccess access, StampedCounts counts) {
    this.program = worker.context().run().program();
    this.values = worker.context().run().heap().values();
    this.runner = worker.runner();
    this.written = written;
    this.promotions = written.promotions();
    this.access = access;
    this.counts = counts;
    this.answer = worker.view().pool().allocate(2 * Long.SIZE);
  }

  @Override
  public boolean covers(long ref) {
    return !promotions.isPlain(ref);
  }

  @Override
  public long read(long ref, long at, int bytes) {
    long offset = Refs.offset(ref) + at;
    if (promotions.isVersioned(ref, at, bytes)) {
      return answer(access.readGlobal(offset, bytes));
    } else if (promotions.isPlain(ref, at, bytes)) {
      return access.globals() + offset;
    }
    throw refuse(ref, at, bytes);
  }

  @Override
  public long write(long ref, long at, int bytes) {
    return promotions.isVersioned(ref, at, bytes) ? access.writeGlobal(Refs.offset(ref) + at) : 0;
  }

  /** For a sum that waits for the window's end, the answer says how many the event had before. */
  @Override
  public long readAugend(long ref, long at, int bytes) {
    if (promotions.isVersioned(ref, at, bytes)) {
      return access.writeGlobal(Refs.offset(ref) + at);
    } else if (promotions.isPlain(ref, at, bytes)) {
      return access.globals() + Refs.offset(ref) + at;
    }
    return answer(access.execution().atCommit().mark());
  }

  @Override
  public boolean add(long ref, long at, char kind, long augend, long addend) {
    int bytes = Bits.bytesOf(kind);
    long offset = Refs.offset(ref) + at;
    if (promotions.isVersioned(ref, at, bytes)) {
      Ram.putBits(access.writeGlobal(offset), bytes, Bits.add(kind, augend, addend));
      return true;
    } else if (promotions.isPlain(ref, at, bytes)) {
      return false;
    }
    AtCommit later = access.execution().atCommit();
    // In x += f(), Java loses whatever f has added to x.
    if (later.addsSince((int) augend, offset)) {
      throw refuse(ref, at, bytes);
    }
    access.requireRoom(later.bytes());
    later.add(offset, kind, addend);
    counts.deferred++;
    return true;
  }

  /** While all of the guard only takes sums, an event that reads the statistic is given up. */
  @Override
  public boolean defer(Object guard, Object statistic, int operation, double value) {
    long ref = program.wordOf(guard, values);
    if (!Refs.isChunk(ref) || Refs.owner(ref) != Refs.GLOBALS || promotions.hasVersions(ref)) {
      return false;
    } else if (promotions.isPlain(ref, 0, Promotions.WHOLE_CHUNK)) {
      throw refuse(ref, 0, Promotions.WHOLE_CHUNK);
    }
    AtCommit later = access.execution().atCommit();
    access.requireRoom(later.bytes());
    later.update(program.wordOf(statistic, values), operation, value);
    counts.deferred++;
    return true;
  }

  @Override
  public void giveUp() {
    throw runner.giveUp();
  }

  @Override
  public void refused(long ref, long at, long bytes) {
    runner.probeStack();
    written.promote(ref, at, bytes);
  }

  private Error refuse(long ref, long at, int bytes) {
    refused(ref, at, bytes);
    return runner.giveUp();
  }

  /** The machine is little-endian, so a narrow load finds the low bits. */
  private long answer(long bits) {
    Ram.putLong(answer, bits);
    return answer;
  }
}
