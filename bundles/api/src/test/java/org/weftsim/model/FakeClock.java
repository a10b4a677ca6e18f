package org.weftsim.model;

import java.lang.reflect.Proxy;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.weftsim.engine.Host;
import org.weftsim.engine.SimulationThread;

/** A virtual time that a test sets, with no engine behind it. */
final class FakeClock {
  double now;

  private FakeClock() {}

  /** Runs a test on a thread whose {@link VirtualTime} is the clock that the test is given. */
  static void run(Consumer<FakeClock> test) {
    FakeClock clock = new FakeClock();
    Host host =
        (Host)
            Proxy.newProxyInstance(
                Host.class.getClassLoader(), new Class<?>[] {Host.class}, (_, _, _) -> clock.now);
    CompletableFuture.runAsync(
            () -> test.accept(clock),
            body -> {
              SimulationThread thread = new SimulationThread("fake clock", 0, body);
              thread.host(host);
              thread.start();
            })
        .join();
  }
}
