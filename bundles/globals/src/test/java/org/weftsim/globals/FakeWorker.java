package org.weftsim.globals;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import org.weftsim.memory.OutOfRoom;

/** The least of a worker that the globals need. An event's number is its time too. */
final class FakeWorker implements SharingWorker {
  final WorkerGlobals part;

  private final Rig rig;
  private final Queue<Integer> alerts = new ConcurrentLinkedQueue<>();
  private final Script.Store store;
  private int event;
  private boolean coasting;
  private int leastSent = Integer.MAX_VALUE;

  FakeWorker(Rig rig) {
    this.rig = rig;
    this.part = rig.globals.join(this, rig.heap.newView());
    this.store = Script.in(part.versions());
  }

  long run(int number, ToLongFunction<Script.Store> body) {
    event = number;
    long result = body.applyAsLong(store);
    part.end(true);
    return result;
  }

  long coast(int number, ToLongFunction<Script.Store> body) {
    coasting = true;
    long result = run(number, body);
    coasting = false;
    return result;
  }

  void undo(int number) {
    part.undo(number, number, 0, 0);
  }

  void takeAlerts(IntPredicate undo) {
    for (Integer version = alerts.poll(); version != null; version = alerts.poll()) {
      part.alerted(version, undo);
    }
  }

  /** Returns the earliest event that an alert has been sent for since the previous call. */
  int takeLeastSent() {
    int least = leastSent;
    leastSent = Integer.MAX_VALUE;
    return least;
  }

  @Override
  public int event() {
    return event;
  }

  @Override
  public double time() {
    return event;
  }

  @Override
  public long order() {
    return 0;
  }

  @Override
  public long count() {
    return 0;
  }

  @Override
  public boolean isCoasting() {
    return coasting;
  }

  @Override
  public void touched() {}

  @Override
  public void probeStack() {}

  @Override
  public Error giveUp() {
    return new AssertionError("event " + event + " was given up");
  }

  @Override
  public Error refuse(long ref, long at, int bytes) {
    return giveUp();
  }

  @Override
  public Error exhausted(OutOfRoom cause) {
    return new AssertionError(cause);
  }

  @Override
  public void requestCut() {}

  @Override
  public void alert(int worker, int writer, int version, boolean dangling) {
    leastSent = Math.min(leastSent, writer);
    rig.workers.get(worker).alerts.add(version);
  }

  @Override
  public void beforeUnreadingReference() {}

  @Override
  public boolean mayReplay(int committed) {
    return true;
  }
}
