package org.weftsim.kernel.sprint;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.weftsim.kernel.cut.Reclaimer;
import org.weftsim.kernel.cut.Sequence;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.drive.Driver;
import org.weftsim.kernel.drive.Gear;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.host.Transcript;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.memory.Heap;

/** Takes a run from one cut to the next in a sprint, or leaves it where it was. */
public final class Sprints {
  /**
   * How a sprint went.
   *
   * @param events those that it ran, whether they stand or not
   * @param foulDelay the delay that fell short of the lookahead, or infinity
   * @param missedTimer whether a cancel has fouled it, as none will again
   * @param busy for each worker, about how many nanoseconds it has not waited
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Result(
      boolean committed, long events, double foulDelay, boolean missedTimer, long[] busy) {}

  /** Each sprint may copy all state. So much is soon copied, or so much for each LP and event. */
  private static final long LITTLE_STATE = 64 << 20;

  private static final long LITTLE_STATE_EACH = 512;

  private final Team team;
  private final Sequence sequence;
  private final Reclaimer reclaimer;
  private final Driver driver;
  private final List<Origin> origins = new ArrayList<>();
  private int stamp;
  private boolean pilesTakeTimers = true;

  /** Creates the sprints of a team of two or more workers. */
  public Sprints(Team team, Sequence sequence, Reclaimer reclaimer, Driver driver) {
    this.team = team;
    this.sequence = sequence;
    this.reclaimer = reclaimer;
    this.driver = driver;
  }

  /** Returns whether there is room and time to copy the state. */
  boolean areAffordable() {
    Heap heap = team.stage().heap();
    long little = Math.max(LITTLE_STATE, LITTLE_STATE_EACH * (team.lps() + team.pendingEvents()));
    return heap.usedBytes() <= Math.min(little, heap.limitBytes() / 2) && stamp > Integer.MIN_VALUE;
  }

  /**
   * Runs one sprint, which must be {@link #areAffordable affordable}, on the events before a time.
   *
   * @param events about how many each worker has in a lookahead
   */
  Result run(double lookahead, double horizon, int events, Gear gear, BooleanSupplier goOn) {
    team.members().stream().skip(origins.size()).map(Origin::new).forEach(origins::add);
    Ruler ruler = Ruler.of(sequence.nextTime(), lookahead, events);
    Track track = new Track(team.workers(), ruler.roundOf(ruler.windowOf(horizon)) + 1);
    Piles.Layout layout =
        Piles.Layout.of(team.stage().heap().limitBytes() / team.workers(), pilesTakeTimers);
    List<Sprinter> sprinters = new ArrayList<>();
    stamp--;
    for (Worker worker : team.members()) {
      Origin origin = origins.get(worker.id());
      origin.begin(stamp);
      sprinters.add(new Sprinter(team, worker, origin, layout, ruler, track, horizon));
    }
    driver.race(sprinters, gear, goOn);
    Signals signals = team.stage().signals();
    signals.rethrow();
    team.members().forEach(worker -> worker.post().flush());
    Result result = settle(sprinters, !track.isFouled());
    pilesTakeTimers &= !result.missedTimer();
    boolean shortage = signals.takeShortage();
    if (shortage) {
      shrink();
    }
    reclaimer.attend(shortage);
    return result;
  }

  private Result settle(List<Sprinter> sprinters, boolean fair) {
    List<Transcript.Entry> printed = new ArrayList<>();
    long events = 0;
    double foulDelay = Double.POSITIVE_INFINITY;
    for (Sprinter sprinter : sprinters) {
      events += sprinter.events();
      foulDelay = Math.min(foulDelay, sprinter.foulDelay());
      if (fair) {
        sprinter.commit(printed);
      } else {
        sprinter.undo();
      }
    }
    team.stage().transcript().drain(printed);
    long[] busy = sprinters.stream().mapToLong(Sprinter::busyNanos).toArray();
    boolean missedTimer = sprinters.stream().anyMatch(Sprinter::missedTimer);
    return new Result(fair, events, foulDelay, missedTimer, busy);
  }

  /** Gives back the memory that sprints keep for the next. */
  void shrink() {
    origins.forEach(Origin::shrink);
  }
}
