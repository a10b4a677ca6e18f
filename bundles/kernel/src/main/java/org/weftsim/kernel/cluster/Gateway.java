package org.weftsim.kernel.cluster;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontInline;
import org.weftsim.kernel.crossstate.PeerWriteLog;
import org.weftsim.kernel.cut.SharedByWorkers;
import org.weftsim.kernel.event.Channel;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.Visit;
import org.weftsim.kernel.event.WorkerChannels;
import org.weftsim.memory.Pool;
import org.weftsim.memory.StockTransfer;
import org.weftsim.spi.Key;

/**
 * Stands for all other ranks as one more worker. It keeps what is sent to it, as a target's worker
 * would, and makes a slot of its own for each event and visit that comes.
 *
 * <pre>
 * EVENT        ticket, event; for a visit, then its worker, its incarnation and what it wants
 * ANTI         ticket
 * ACKNOWLEDGE  ticket, incarnation, pages
 * FETCH_MORE   ticket, what the visit wants next; the answer is a further ACKNOWLEDGE
 * RESTART      ticket, incarnation
 * WRITE_BACK   ticket, pages: see {@link Lender}
 * UNBLOCK      ticket, the timers that the event has cancelled
 * </pre>
 */
final class Gateway implements Channel.Receiver {
  private final Wire wire;
  private final ValueExchange values;
  private final RankDirectory directory;
  private final StockTransfer stocks;
  private final Pool pool;
  private final SharedByWorkers shared;
  private final WorkerChannels channels;
  private final Borrower borrower;
  private final Lender lender;
  private final Quiescence quiescence;
  private final Clocks clocks;
  private final Tickets[] sent;

  /** For each rank and ticket, the latest slot that came under it. It may have been freed since. */
  private final int[][] arrived;

  private final RemoteVisits remoteVisits = new RemoteVisits();
  private int incarnations;
  private Key leastSent = Key.LAST;
  private boolean urgent;
  private long events;

  Gateway(
      RankMember member,
      SharedByWorkers shared,
      WorkerChannels channels,
      Quiescence quiescence,
      Clocks clocks) {
    this.wire = member.wire();
    this.directory = member.directory();
    this.stocks = member.stocks();
    this.borrower = member.borrower();
    this.lender = member.lender();
    this.pool = stocks.pool();
    this.shared = shared;
    this.channels = channels;
    this.quiescence = quiescence;
    this.clocks = clocks;
    this.values = member.values();
    this.sent = new Tickets[wire.ranks()];
    this.arrived = new int[wire.ranks()][0];
    Arrays.setAll(sent, _ -> new Tickets(pool));
    wire.on(RecordKind.EVENT, this::takeEvent);
    wire.on(RecordKind.ANTI, this::takeAnti);
    wire.on(RecordKind.ACKNOWLEDGE, this::takeAcknowledge);
    wire.on(RecordKind.FETCH_MORE, this::takeFetchMore);
    wire.on(RecordKind.RESTART, this::takeRestart);
    wire.on(RecordKind.UNBLOCK, this::takeUnblock);
    wire.afterFrames(channels::flush);
    lender.findWriteLog((from, ticket) -> remoteVisitOf(arrivedSlot(from, ticket)).writeLog);
  }

  /** Turns all that the workers have sent into records. */
  void forward() {
    channels.receive(this, Integer.MAX_VALUE);
  }

  /** Returns whether a rendezvous has waited for a record since the previous call. */
  boolean takeUrgent() {
    boolean was = urgent;
    urgent = false;
    return was;
  }

  Key leastSent() {
    return leastSent;
  }

  long events() {
    return events;
  }

  /** Lets go of what a GVT has put beyond cancelling, and begins an epoch. */
  void advance(Key gvt) {
    leastSent = Key.LAST;
    for (Tickets tickets : sent) {
      tickets.sweep(gvt);
    }
    remoteVisits.sweep(gvt);
  }

  /** Lets go of everything, at a cut. */
  void clear() {
    leastSent = Key.LAST;
    for (Tickets tickets : sent) {
      tickets.clear();
    }
    remoteVisits.clear();
  }

  @Override
  @DontInline
  public void message(int event, double time) {
    long slot = pool.addressOf(event);
    int rank = directory.rankOf(Slot.target(slot));
    values.sendAhead(rank, slot);
    Frame out = wire.record(rank, RecordKind.EVENT).putInt(sent[rank].issue(slot));
    EventCodec.write(slot, out);
    note(slot);
    clocks.addReceiver(rank);
    if (Slot.has(slot, Slot.VISIT)) {
      // Answers travel the other way, so one may meet a later holder of its ticket.
      Slot.setPrevious(slot, ++incarnations);
      borrower
          .expected(Slot.target(slot))
          .write(out.putInt(Visit.worker(slot)).putInt(incarnations));
      urgent = true;
    } else {
      events++;
    }
  }

  @Override
  @DontInline
  public void signal(Signal signal, int event, int mark) {
    switch (signal) {
      case TIMER -> message(event, 0);
      case ANTI -> sendAnti(event);
      case UNBLOCK -> sendUnblock(event);
      case ACKNOWLEDGE -> sendAcknowledge(remoteVisits.find(event));
      case RESTART -> sendRestart(remoteVisits.find(event));
      case ALERT -> throw new IllegalStateException("on ranks, globals have no versions");
    }
  }

  /** Asks for more pages of an LP that is lent to a visit, on the thread of the visit's event. */
  void fetchMore(long visit, PageRequest wanted) {
    wire.lock.lock();
    try {
      wanted.write(
          wire.record(directory.rankOf(Slot.target(visit)), RecordKind.FETCH_MORE)
              .putInt(Tickets.of(visit)));
      borrower.countFetch();
      wire.flush();
    } finally {
      wire.lock.unlock();
    }
  }

  private void takeFetchMore(int from, Frame in) {
    RemoteVisit remoteVisit = remoteVisitOf(arrivedSlot(from, in.getInt()));
    lender.grant(remoteVisit.lp, PageRequest.read(in), answer(remoteVisit, RecordKind.ACKNOWLEDGE));
  }

  private void sendAnti(int event) {
    long slot = pool.addressOf(event);
    int rank = directory.rankOf(Slot.target(slot));
    if (Slot.has(slot, Slot.VISIT)) {
      borrower.drop(Slot.target(slot), event);
      shared.writeLog().remove(event);
    }
    wire.record(rank, RecordKind.ANTI).putInt(Tickets.of(slot));
    note(slot);
    sent[rank].free(Tickets.of(slot));
    quiescence.sent();
    urgent = true;
  }

  private void sendUnblock(int visit) {
    long slot = pool.addressOf(visit);
    borrower.giveBack(Slot.target(slot), Tickets.of(slot));
    PeerWriteLog writeLog = shared.writeLog().remove(visit);
    int timers = writeLog == null ? 0 : writeLog.cancelled().size();
    Frame out = wire.record(directory.rankOf(Slot.target(slot)), RecordKind.UNBLOCK);
    out.putInt(Tickets.of(slot)).putInt(timers);
    for (int i = 0; writeLog != null && i < timers; i++) {
      out.putLong(writeLog.cancelled().get(i));
    }
    note(slot);
    urgent = true;
  }

  /** Null stands for a visit that has been cancelled, whose LP may be running again. */
  private void sendAcknowledge(@Nullable RemoteVisit remoteVisit) {
    if (remoteVisit != null) {
      lender.grant(remoteVisit.lp, remoteVisit.wanted, answer(remoteVisit, RecordKind.ACKNOWLEDGE));
    }
  }

  private void sendRestart(@Nullable RemoteVisit remoteVisit) {
    if (remoteVisit == null) {
      shared.antiMessages().add(-1);
    } else {
      answer(remoteVisit, RecordKind.RESTART);
      quiescence.sent();
    }
  }

  private Frame answer(RemoteVisit remoteVisit, RecordKind kind) {
    leastSent = leastSent.min(remoteVisit.key);
    urgent = true;
    return wire.record(remoteVisit.rank, kind)
        .putInt(remoteVisit.ticket)
        .putInt(remoteVisit.incarnation);
  }

  private void note(long slot) {
    if (Slot.precedes(slot, leastSent)) {
      leastSent = Slot.key(slot);
    }
  }

  private void takeEvent(int from, Frame in) {
    int ticket = in.getInt();
    long slot = EventCodec.read(in, stocks, shared.workers(), shared.context().signals());
    if (ticket >= arrived[from].length) {
      arrived[from] = Arrays.copyOf(arrived[from], 2 * ticket + 16);
    }
    arrived[from][ticket] = pool.numberOf(slot);
    if (Slot.has(slot, Slot.VISIT)) {
      int worker = in.getInt();
      remoteVisits.admit(
          new RemoteVisit(from, ticket, slot, in.getInt(), PageRequest.read(in)), worker, slot);
    }
    channels.send(workerOf(slot), pool.numberOf(slot), slot);
  }

  private void takeAnti(int from, Frame in) {
    long slot = arrivedSlot(from, in.getInt());
    if (Slot.has(slot, Slot.VISIT)) {
      remoteVisits.remove(Visit.event(slot));
    }
    quiescence.received(true);
    channels.signal(workerOf(slot), Signal.ANTI, pool.numberOf(slot), 0, slot);
  }

  private void takeUnblock(int from, Frame in) {
    long slot = arrivedSlot(from, in.getInt());
    PeerWriteLog writeLog = remoteVisitOf(slot).writeLog;
    for (int timers = in.getInt(); timers > 0; timers--) {
      writeLog.cancelled().push(in.getLong());
    }
    shared.writeLog().put(pool.numberOf(slot), writeLog);
    channels.signal(workerOf(slot), Signal.UNBLOCK, pool.numberOf(slot), 0, slot);
  }

  private void takeAcknowledge(int from, Frame in) {
    long visit = answered(from, in);
    if (visit == 0) {
      Lease.skip(in);
    } else if (borrower.open(pool.numberOf(visit), in)) {
      tellEvent(visit, Signal.ACKNOWLEDGE);
    }
  }

  private void takeRestart(int from, Frame in) {
    long visit = answered(from, in);
    quiescence.received(visit != 0);
    if (visit != 0) {
      tellEvent(visit, Signal.RESTART);
    }
  }

  /** Returns the visit that an answer is for, or zero if that has been cancelled meanwhile. */
  private long answered(int from, Frame in) {
    long visit = sent[from].slot(in.getInt());
    int incarnation = in.getInt();
    return visit != 0 && Slot.has(visit, Slot.VISIT) && Slot.previous(visit) == incarnation
        ? visit
        : 0;
  }

  private void tellEvent(long visit, Signal signal) {
    channels.signal(Visit.worker(visit), signal, Visit.event(visit), Visit.mark(visit), visit);
  }

  private long arrivedSlot(int from, int ticket) {
    return pool.addressOf(arrived[from][ticket]);
  }

  private RemoteVisit remoteVisitOf(long visit) {
    return Objects.requireNonNull(remoteVisits.find(Visit.event(visit)));
  }

  private int workerOf(long slot) {
    return shared.placement().workerOf(Slot.target(slot));
  }
}
