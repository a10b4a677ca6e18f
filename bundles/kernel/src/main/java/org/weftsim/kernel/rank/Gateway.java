package org.weftsim.kernel.rank;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.event.Channel;
import org.weftsim.kernel.event.Post;
import org.weftsim.kernel.event.Signal;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.event.Visit;
import org.weftsim.kernel.worker.Commons;
import org.weftsim.kernel.worker.Traces;
import org.weftsim.memory.Pool;
import org.weftsim.memory.Tenancy;
import org.weftsim.spi.Key;

/**
 * Stands for all other ranks as one more worker. It keeps what is sent to it, as a target's worker
 * would, and makes a slot of its own for each event and visit that comes.
 *
 * <pre>
 * EVENT        ticket, letter; for a visit, then its worker, its incarnation and what it wants
 * ANTI         ticket
 * ACKNOWLEDGE  ticket, incarnation, pages
 * RESTART      ticket, incarnation
 * WRITE_BACK   ticket, pages: see {@link Lender}
 * UNBLOCK      ticket, the timers that the event has cancelled
 * </pre>
 */
final class Gateway implements Channel.Receiver {
  private final Wire wire;
  private final Roster roster;
  private final Tenancy tenancy;
  private final Pool pool;
  private final Commons commons;
  private final Post post;
  private final Borrower borrower;
  private final Lender lender;
  private final Calm calm;
  private final Clocks clocks;
  private final Tickets[] sent;

  /** For each rank and ticket, the latest slot that came under it. It may have been freed since. */
  private final int[][] arrived;

  private final Guests guests = new Guests();
  private int incarnations;
  private Key leastSent = Key.LAST;
  private boolean urgent;
  private long events;

  Gateway(Member member, Commons commons, Post post, Calm calm, Clocks clocks) {
    this.wire = member.wire();
    this.roster = member.roster();
    this.tenancy = member.tenancy();
    this.borrower = member.borrower();
    this.lender = member.lender();
    this.pool = tenancy.pool();
    this.commons = commons;
    this.post = post;
    this.calm = calm;
    this.clocks = clocks;
    this.sent = new Tickets[wire.ranks()];
    this.arrived = new int[wire.ranks()][0];
    Arrays.setAll(sent, _ -> new Tickets(pool));
    wire.on(Kind.EVENT, this::takeEvent);
    wire.on(Kind.ANTI, this::takeAnti);
    wire.on(Kind.ACKNOWLEDGE, this::takeAcknowledge);
    wire.on(Kind.RESTART, this::takeRestart);
    wire.on(Kind.UNBLOCK, this::takeUnblock);
    wire.afterFrames(post::flush);
    lender.findTraces((from, ticket) -> guestOf(arrivedSlot(from, ticket)).traces);
  }

  /** Turns all that the workers have sent into records. */
  void forward() {
    post.receive(this, Integer.MAX_VALUE);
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
    guests.sweep(gvt);
  }

  /** Lets go of everything, at a cut. */
  void clear() {
    leastSent = Key.LAST;
    for (Tickets tickets : sent) {
      tickets.clear();
    }
    guests.clear();
  }

  @Override
  public void message(int event, double time) {
    long slot = pool.addressOf(event);
    int rank = roster.rankOf(Slot.target(slot));
    Frame out = wire.record(rank, Kind.EVENT).putInt(sent[rank].issue(slot));
    Letters.write(slot, out);
    note(slot);
    clocks.befriend(rank);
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
  public void signal(Signal signal, int event, int mark) {
    switch (signal) {
      case TIMER -> message(event, 0);
      case ANTI -> sendAnti(event);
      case UNBLOCK -> sendUnblock(event);
      case ACKNOWLEDGE -> sendAcknowledge(guests.find(event));
      case RESTART -> sendRestart(guests.find(event));
      case ALERT -> throw new IllegalStateException("on ranks, globals have no versions");
    }
  }

  private void sendAnti(int event) {
    long slot = pool.addressOf(event);
    int rank = roster.rankOf(Slot.target(slot));
    if (Slot.has(slot, Slot.VISIT)) {
      borrower.drop(Slot.target(slot), event);
      commons.traces().remove(event);
    }
    wire.record(rank, Kind.ANTI).putInt(Tickets.of(slot));
    note(slot);
    sent[rank].free(Tickets.of(slot));
    calm.sent();
    urgent = true;
  }

  private void sendUnblock(int visit) {
    long slot = pool.addressOf(visit);
    borrower.giveBack(Slot.target(slot), Tickets.of(slot));
    Traces traces = commons.traces().remove(visit);
    int timers = traces == null ? 0 : traces.cancelled().size();
    Frame out = wire.record(roster.rankOf(Slot.target(slot)), Kind.UNBLOCK);
    out.putInt(Tickets.of(slot)).putInt(timers);
    for (int i = 0; traces != null && i < timers; i++) {
      out.putLong(traces.cancelled().get(i));
    }
    note(slot);
    urgent = true;
  }

  /** With no guest the visit has been cancelled, and its LP may be running again. */
  private void sendAcknowledge(@Nullable Guest guest) {
    if (guest != null) {
      lender.grant(guest.lp, guest.want, answer(guest, Kind.ACKNOWLEDGE));
    }
  }

  private void sendRestart(@Nullable Guest guest) {
    if (guest == null) {
      commons.undoings().add(-1);
    } else {
      answer(guest, Kind.RESTART);
      calm.sent();
    }
  }

  private Frame answer(Guest guest, Kind kind) {
    leastSent = leastSent.min(guest.key);
    urgent = true;
    return wire.record(guest.rank, kind).putInt(guest.ticket).putInt(guest.incarnation);
  }

  private void note(long slot) {
    if (Slot.precedes(slot, leastSent)) {
      leastSent = Slot.key(slot);
    }
  }

  private void takeEvent(int from, Frame in) {
    int ticket = in.getInt();
    long slot = Letters.read(in, tenancy, commons.workers(), commons.stage().signals());
    if (ticket >= arrived[from].length) {
      arrived[from] = Arrays.copyOf(arrived[from], 2 * ticket + 16);
    }
    arrived[from][ticket] = pool.numberOf(slot);
    if (Slot.has(slot, Slot.VISIT)) {
      int worker = in.getInt();
      guests.admit(new Guest(from, ticket, slot, in.getInt(), Want.read(in)), worker, slot);
    }
    post.send(workerOf(slot), pool.numberOf(slot), slot);
  }

  private void takeAnti(int from, Frame in) {
    long slot = arrivedSlot(from, in.getInt());
    if (Slot.has(slot, Slot.VISIT)) {
      guests.remove(Visit.event(slot));
    }
    calm.received(true);
    post.signal(workerOf(slot), Signal.ANTI, pool.numberOf(slot), 0, slot);
  }

  private void takeUnblock(int from, Frame in) {
    long slot = arrivedSlot(from, in.getInt());
    Traces traces = guestOf(slot).traces;
    for (int timers = in.getInt(); timers > 0; timers--) {
      traces.cancelled().push(in.getLong());
    }
    commons.traces().put(pool.numberOf(slot), traces);
    post.signal(workerOf(slot), Signal.UNBLOCK, pool.numberOf(slot), 0, slot);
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
    calm.received(visit != 0);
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
    post.signal(Visit.worker(visit), signal, Visit.event(visit), Visit.mark(visit), visit);
  }

  private long arrivedSlot(int from, int ticket) {
    return pool.addressOf(arrived[from][ticket]);
  }

  private Guest guestOf(long visit) {
    return Objects.requireNonNull(guests.find(Visit.event(visit)));
  }

  private int workerOf(long slot) {
    return commons.placement().workerOf(Slot.target(slot));
  }
}
