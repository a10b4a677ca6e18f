package org.weftsim.ccall;

import com.sun.jna.Pointer;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Host;
import org.weftsim.engine.NativeCall;
import org.weftsim.engine.NativeCalls;
import org.weftsim.engine.NativeState;
import org.weftsim.engine.RunFailure;
import org.weftsim.spi.internal.Detection;

/** The C calls of one run. It takes nothing from the system until the model makes one. */
public final class CallSession implements NativeCalls, AutoCloseable {
  /** Each call that waits for a peer holds a view, and addresses run out at a few hundred. */
  private static final int MOST_WAITING = 64 + Runtime.getRuntime().availableProcessors();

  private final Set<Integer> lpsInCalls = ConcurrentHashMap.newKeySet();
  private final Map<String, Long> builtIn = new ConcurrentHashMap<>();
  private final Libraries libraries = new Libraries();
  private @Nullable Detection detection;
  private volatile @Nullable Views views;
  private int home = Homes.ANY;

  /** Creates a session that guards pages by itself. */
  public CallSession() {}

  /** Lets a plugin guard pages from now on, if it can. No call may be under way. */
  public synchronized void guardWith(Detection next) {
    closeViews();
    detection = next;
  }

  @Override
  public synchronized int chooseHome() {
    if (home == Homes.ANY) {
      home = Homes.take(Homes.ANY);
    }
    return home;
  }

  @Override
  public void run(NativeCall call, NativeState state) {
    Host host = Host.current();
    Views current = views(state);
    LoadedLibrary library = call.library().files().isEmpty() ? null : libraries.get(call.library());
    long function = library == null ? builtIn(call.function()) : library.function(call.function());
    // This meets the LP if it is not the event's own, which makes its home this call's alone.
    state.read(call.lp(), 0);
    if (!lpsInCalls.add(call.lp())) {
      host.deferIfSpeculative();
      throw new RunFailure(RunFailure.Kind.RESOURCE, "two C calls ran on one LP; try --plain");
    }
    try {
      Station station = current.take();
      Call running =
          new Call(call, state, library, current.home(), station, () -> limitWaiting(current));
      Runnable end =
          () -> {
            running.end();
            current.give(station);
          };
      host.onAbandon(
          () -> {
            end.run();
            lpsInCalls.remove(call.lp());
          });
      try {
        running.run(function);
      } finally {
        Host.current().onAbandon(null);
        end.run();
      }
    } finally {
      lpsInCalls.remove(call.lp());
    }
  }

  /** Gives everything back. Calls that are still suspended must never go on. */
  @Override
  public synchronized void close() {
    closeViews();
    libraries.close();
    if (home != Homes.ANY) {
      Homes.give(home);
      home = Homes.ANY;
    }
  }

  static RunFailure refused(IllegalStateException cause) {
    return new RunFailure(
        RunFailure.Kind.RESOURCE,
        "cannot map memory for a call into C (%s); lift 'ulimit -v', or try another --detect"
            .formatted(cause.getMessage()),
        cause);
  }

  private static void limitWaiting(Views current) {
    if (current.busy() > MOST_WAITING) {
      Host.current().deferIfSpeculative();
    }
  }

  private long builtIn(String function) {
    return builtIn.computeIfAbsent(
        function, _ -> Pointer.nativeValue(CRuntime.load().getFunction(function)));
  }

  private Views views(NativeState state) {
    Views current = views;
    return current != null ? current : openViews(state.home());
  }

  private synchronized Views openViews(int wantedHome) {
    Views current = views;
    if (current == null) {
      CRuntime.load();
      if (home == Homes.ANY) {
        home = Homes.take(wantedHome);
      }
      current = new Views(detection, home);
      views = current;
    }
    return current;
  }

  private void closeViews() {
    Views current = views;
    views = null;
    if (current != null) {
      current.close();
    }
  }
}
