package org.weftsim.models.pcs;

import java.util.random.RandomGenerator;
import org.weftsim.model.Level;
import org.weftsim.model.Lp;

/** One cell of the network. An admission walks all its calls, so a busy cell has costly events. */
@SuppressWarnings("ReferenceEquality") // A walk of the ring ends at its very head.
class Cell extends Lp<Cell.Event> {
  static final double FADING_PERIOD = 300;
  static final double CROSS_GAIN = 5e-14;
  static final double PATH_GAIN = 1e-10;
  static final double SIGNAL_TO_INTERFERENCE = 10;
  static final double LEAST_POWER = 3;
  static final double MOST_POWER = 3000;
  static final double LOG_10 = Math.log(10);

  sealed interface Event {}

  record Arrival() implements Event {}

  record HangUp(Call call) implements Event {}

  record Leave(Call call) implements Event {}

  record Enter(double ends) implements Event {}

  record Fade() implements Event {}

  record Reply(Totals totals, Totals change) implements Event {}

  /** Heads the ring of calls, and is none itself. */
  final Call ring = new Call(-1, 0);

  /** A bit for each channel in use. */
  final long[] used = new long[Math.ceilDiv(Pcs.channels, Long.SIZE)];

  final Level occupancy = new Level();

  Cell[] neighbours = {};
  Totals totals = Totals.NONE;
  int busy;
  long busyNearby;

  @Override
  protected void start() {
    if (Pcs.steady) fill();
    awaitArrival();
    send(this, FADING_PERIOD, new Fade());
  }

  @Override
  protected void on(Event event) {
    switch (event) {
      case Arrival _ -> {
        count(Totals.of(false, admit(now() + exponential(Pcs.length))));
        awaitArrival();
      }
      case HangUp(Call call) -> release(call);
      case Leave(Call call) -> {
        release(call);
        send(anyNeighbour(), 0, new Enter(call.ends));
      }
      case Enter(double ends) -> count(Totals.of(true, admit(ends)));
      case Fade _ -> {
        for (Call call = ring.next; call != ring; call = call.next) call.fading = exponential(1);
        send(this, FADING_PERIOD, event);
      }
      case Reply(Totals current, Totals change) -> {
        send(Pcs.offices[0], 0, new Office.Update(current.plus(change)));
        // Bookkeeping must draw no random number, or the results would depend on totals=.
        return;
      }
    }
    if (Pcs.peek > 0 && neighbours.length > 0 && random().nextDouble() < Pcs.peek) {
      busyNearby += anyNeighbour().busy;
    }
  }

  /** Gives a call the lowest free channel. Returns its power, or 0 if no channel is free. */
  double admit(double ends) {
    if (busy == Pcs.channels) return 0;
    return connect(new Call(takeChannel(), ends), interference());
  }

  /**
   * Starts with a Poisson number of calls, as a cell that blocks few has in the long run. Call
   * lengths have no memory, so these are like new ones. A running sum stands for the interference,
   * whose walks would take longer than most runs.
   */
  void fill() {
    double interference = 0;
    double offered = Pcs.utilisation * Pcs.channels;
    for (double at = exponential(1); at < offered && busy < Pcs.channels; at += exponential(1)) {
      Call call = new Call(takeChannel(), exponential(Pcs.length));
      connect(call, interference);
      interference += CROSS_GAIN * shadowing(random()) * call.power * call.fading;
    }
  }

  /** Sets a call's power against the interference, and plans its end. Returns that power. */
  double connect(Call call, double interference) {
    call.fading = exponential(1);
    double gain = PATH_GAIN * shadowing(random()) * call.fading;
    double needed = SIGNAL_TO_INTERFERENCE * interference / Math.max(gain, Double.MIN_NORMAL);
    call.power = Math.clamp(needed, LEAST_POWER, MOST_POWER);
    call.linkBefore(ring);

    double left = Math.max(0, call.ends - now());
    double stay = Pcs.handoffs && neighbours.length > 0 ? exponential(Pcs.stay) : left;
    if (stay < left) {
      send(this, stay, new Leave(call));
    } else {
      send(this, left, new HangUp(call));
    }
    return call.power;
  }

  /** Redraws the fading of every call, and sums what they do to a new one. */
  double interference() {
    RandomGenerator random = random();
    double sum = 0;
    for (Call call = ring.next; call != ring; call = call.next) {
      call.fading = random.nextExponential();
      sum += CROSS_GAIN * shadowing(random) * call.power * call.fading;
    }
    return sum;
  }

  /** Returns 10 to the power of a uniform draw from [0, 1). */
  static double shadowing(RandomGenerator random) {
    return Math.exp(LOG_10 * random.nextDouble());
  }

  int takeChannel() {
    int word = 0;
    while (used[word] == -1L) word++;
    int bit = Long.numberOfTrailingZeros(~used[word]);
    used[word] |= 1L << bit;
    occupancy.set(++busy);
    return word * Long.SIZE + bit;
  }

  void release(Call call) {
    call.unlink();
    used[call.channel / Long.SIZE] &= ~(1L << (call.channel % Long.SIZE));
    occupancy.set(--busy);
  }

  void count(Totals change) {
    switch (Pcs.totals) {
      case LOCAL -> totals = totals.plus(change);
      case STATIC -> SharedTotals.add(change);
      case READ -> SharedTotals.set(SharedTotals.get().plus(change));
      case CENTRAL -> send(Pcs.offices[0], 0, new Office.Request(this, change));
    }
  }

  void awaitArrival() {
    send(this, exponential(Pcs.length / (Pcs.utilisation * Pcs.channels)), new Arrival());
  }

  Cell anyNeighbour() {
    return neighbours[random().nextInt(neighbours.length)];
  }

  double exponential(double mean) {
    return mean * random().nextExponential();
  }

  long checksum() {
    long sum = busyNearby;
    for (Call call = ring.next; call != ring; call = call.next) {
      sum = sum * 31 + call.channel;
      sum = sum * 31 + Double.doubleToLongBits(call.ends);
      sum = sum * 31 + Double.doubleToLongBits(call.power * call.fading);
    }
    return sum;
  }
}
