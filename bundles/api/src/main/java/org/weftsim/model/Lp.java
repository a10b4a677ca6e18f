package org.weftsim.model;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.Host;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.RandomStream;
import org.weftsim.engine.TimerKey;

/**
 * A logical process: its fields are its state, and its events change them.
 *
 * <p>Events run in ascending order of time, then depth in a chain of zero delays, then the sender's
 * id, then the sender's count of sends.
 *
 * @param <E> the events that it receives: records or enum constants
 */
@ConsumerType
public abstract class Lp<E> extends LpBase<E> {
  private final int id;

  /** Creates the next LP. Only {@link Model#build} may. */
  @SuppressWarnings("this-escape") // The engine only keeps the reference until build has ended.
  protected Lp() {
    id = Host.current().register(this);
  }

  /** For woven code only: another view of an existing LP. */
  protected Lp(@Nullable Flyweight marker, int id) {
    this.id = id;
  }

  /** Runs as this LP's first event, at time 0. */
  @Override
  protected void start() {}

  /** Runs one event. */
  @Override
  protected abstract void on(E event);

  /** Returns 0, 1, 2... in order of construction. Valid in field initializers. */
  @Override
  public final int id() {
    return id;
  }

  /** Returns the time of the running event: 0 during build, the end time during report. */
  protected final double now() {
    return Host.current().now();
  }

  /** Returns this LP's stream, which depends on the seed and the id alone, and rolls back. */
  protected final RandomGenerator random() {
    return new RandomStream(Host.current().seed(), id);
  }

  /** Schedules an event for an LP, after a delay of zero or more. */
  protected final <M> void send(Lp<? super M> to, double delay, M event) {
    Objects.requireNonNull(to, "send was given null for its target LP");
    Host.current().send(id, to.id, delay, event);
  }

  /** Sends an event to this LP, and returns the means to cancel it. */
  protected final TimerId after(double delay, E event) {
    return (TimerId) Host.current().after(id, delay, event);
  }

  /** Cancels a timer. Does nothing for null, or once the timer has fired or been cancelled. */
  protected final void cancel(@Nullable TimerId timer) {
    Host.current().cancel((TimerKey) timer);
  }

  /** Says that this LP has enough. It goes on receiving events until every LP has said so. */
  protected final void finish() {
    Host.current().finish(id);
  }

  /** Ends the run after this event. */
  protected final void stop() {
    Host.current().stop();
  }

  /** Returns whether the other is this LP. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lp<?> lp && lp.id == id;
  }

  /** Returns the id, so that the hash is the same in every run. */
  @Override
  public int hashCode() {
    return id;
  }
}
