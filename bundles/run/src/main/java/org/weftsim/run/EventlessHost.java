package org.weftsim.run;

import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Host;
import org.weftsim.engine.TimerKey;

/** A host under which no event runs, so it refuses what only an event may do. */
public interface EventlessHost extends Host {
  @Override
  default void send(int from, int to, double delay, @Nullable Object event) {
    throw Misuse.outsideEvent("send");
  }

  @Override
  default Timer after(int lp, double delay, @Nullable Object event) {
    throw Misuse.outsideEvent("after");
  }

  @Override
  default void cancel(@Nullable TimerKey timer) {
    throw Misuse.outsideEvent("cancel");
  }

  @Override
  default void finish(int lp) {
    throw Misuse.outsideEvent("finish");
  }

  @Override
  default void stop() {
    throw Misuse.outsideEvent("stop");
  }

  @Override
  default boolean inEvent() {
    return false;
  }
}
