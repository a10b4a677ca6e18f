package org.weftsim.kernel.cluster;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.PackedEvent;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.kernel.exec.OrderedOutput;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.window.WindowLink;
import org.weftsim.memory.Overdraft;
import org.weftsim.memory.Pool;

/**
 * This rank's side of windows: one frame for each neighbour in a round. A few ranks are all
 * neighbours. Among many, those are the ones next to it in the tree, and whoever it has had an
 * event for or from.
 *
 * <pre>
 * NEIGHBOUR    before a window: the sender will be one from now on
 * BUCKETED     a packed event
 * UNBUCKETED   an event that no bucket takes
 * ROUND        the number of rounds that the window has at most
 * LAST_ROUND   whether the window is aborted
 * </pre>
 */
final class RoundLink implements WindowLink {
  private static final int FEW_RANKS = 4;

  /** Room for any event that a bucket takes. */
  private static final int SCRATCH_BYTES = 1024;

  private final RankMember member;
  private final Wire wire;
  private final RankDirectory directory;
  private final ValueExchange values;
  private final WorkerChannels channels;
  private final RunSignals signals;
  private final BitSet known = new BitSet();
  private final BitSet strangers = new BitSet();

  /** The rounds that each rank has ended. */
  private final long[] heard;

  private int[] neighbours = {};
  private @Nullable Receiver receiver;
  private long scratch;
  private int closed;
  private long events;

  RoundLink(RankMember member, WorkerChannels channels, RunSignals signals) {
    this.member = member;
    this.wire = member.wire();
    this.directory = member.directory();
    this.values = member.values();
    this.channels = channels;
    this.signals = signals;
    this.heard = new long[wire.ranks()];
    member.tree().forEachNeighbour(known::set);
    known.set(0, wire.ranks() <= FEW_RANKS ? wire.ranks() : 0);
    known.clear(wire.rank());
    wire.on(RecordKind.NEIGHBOUR, (from, _) -> known.set(from));
    wire.on(RecordKind.BUCKETED, this::takeBucketed);
    wire.on(RecordKind.UNBUCKETED, this::takeUnbucketed);
    wire.on(RecordKind.ROUND, this::takeRound);
    wire.on(RecordKind.LAST_ROUND, this::takeLastRound);
  }

  @Override
  public int hops() {
    return wire.ranks() <= FEW_RANKS ? 1 : 2 * member.tree().depth();
  }

  @Override
  public Pool pool() {
    return member.stocks().pool();
  }

  @Override
  public WorkerChannels channels() {
    return channels;
  }

  @Override
  public void begin(Receiver next) {
    receiver = next;
    closed = 0;
    Arrays.fill(heard, 0);
    if (scratch == 0) {
      try (Overdraft _ = Overdraft.open()) {
        scratch = pool().allocate(SCRATCH_BYTES);
      }
    }
    strangers.stream().forEach(rank -> wire.cutRecord(rank, RecordKind.NEIGHBOUR));
    known.or(strangers);
    strangers.clear();
    member.meet();
    neighbours = known.stream().toArray();
  }

  @Override
  public boolean locked(BooleanSupplier action) {
    wire.lock.lock();
    try {
      return action.getAsBoolean();
    } finally {
      wire.lock.unlock();
    }
  }

  @Override
  public boolean send(long packed) {
    int rank = directory.rankOf(Slot.target(packed));
    if (!isNeighbour(rank)) {
      return false;
    }
    values.sendAhead(rank, Slot.type(packed), PackedEvent.payload(packed));
    wire.record(rank, RecordKind.BUCKETED).putMemory(packed, PackedEvent.bytes(packed));
    events++;
    return true;
  }

  @Override
  public boolean sendSlot(long slot) {
    int rank = directory.rankOf(Slot.target(slot));
    if (!isNeighbour(rank)) {
      return false;
    }
    values.sendAhead(rank, slot);
    EventCodec.write(slot, wire.record(rank, RecordKind.UNBUCKETED));
    events++;
    return true;
  }

  private boolean isNeighbour(int rank) {
    if (known.get(rank)) {
      return true;
    }
    strangers.set(rank);
    return false;
  }

  /** Returns the number of events that have been sent. */
  long events() {
    return events;
  }

  @Override
  public void endRound(long rounds) {
    for (int rank : neighbours) {
      wire.record(rank, RecordKind.ROUND).putLong(rounds);
    }
    wire.flush();
  }

  @Override
  public long poll() {
    wire.poll();
    long least = Long.MAX_VALUE;
    for (int rank : neighbours) {
      least = Math.min(least, heard[rank]);
    }
    return least;
  }

  @Override
  public void close(boolean aborted) {
    for (int rank : neighbours) {
      wire.record(rank, RecordKind.LAST_ROUND).putByte(aborted ? 1 : 0);
    }
    wire.flush();
  }

  @Override
  public boolean haveAllClosed() {
    return closed == neighbours.length;
  }

  @Override
  public long[] end(long[] own) {
    receiver = null;
    return member
        .tree()
        .merge(
            own,
            (one, other) -> {
              long[] both = new long[one.length];
              Arrays.setAll(both, at -> at == 0 ? one[0] + other[0] : Math.max(one[at], other[at]));
              return both;
            });
  }

  @Override
  public void print(List<OrderedOutput.Entry> printed) {
    member.rankOutput().send(printed);
    member.meet();
    member.rankOutput().drain();
  }

  private Receiver receiver() {
    return Objects.requireNonNull(receiver);
  }

  private void takeBucketed(int from, Frame in) {
    in.getMemory(scratch);
    receiver().take(heard[from], scratch);
  }

  private void takeUnbucketed(int from, Frame in) {
    receiver().takeSlot(EventCodec.read(in, member.stocks(), 0, signals));
  }

  private void takeRound(int from, Frame in) {
    receiver().endAt(in.getLong());
    heard[from]++;
  }

  private void takeLastRound(int from, Frame in) {
    if (in.getByte() != 0) {
      receiver().abort();
    }
    closed++;
  }
}
