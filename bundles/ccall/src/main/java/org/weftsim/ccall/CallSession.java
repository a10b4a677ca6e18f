package org.weftsim.ccall;

import com.sun.jna.Pointer;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Host;
import org.weftsim.engine.NativeCall;
import org.weftsim.engine.NativeCalls;
import org.weftsim.engine.NativeState;
import org.weftsim.run.AddressSpace;
import org.weftsim.run.InProcessRanks;
import org.weftsim.run.MemoryLimits;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.spi.Detection;

/** The C calls of one run. It takes nothing from the system until the model makes one. */
public final class CallSession implements NativeCalls, AutoCloseable {
  /** Each call that waits for a peer holds a view, and addresses run out at a few hundred. */
  private static final int MOST_WAITING = 64 + Runtime.getRuntime().availableProcessors();

  private static final Map<InProcessRanks.Bond, CallSession> SHARED = new WeakHashMap<>();

  private final Set<Integer> lpsInCalls = new HashSet<>();
  private final Map<String, Long> builtIn = new ConcurrentHashMap<>();
  private final Libraries libraries = new Libraries();
  private @Nullable Detection detection;
  private @Nullable ViewPool views;
  private boolean outdated;
  private int home = HomeRanges.ANY;
  private int users;

  private CallSession() {}

  /**
   * Returns the session of a run, which guards pages by itself at first. Ranks within one process
   * share theirs, since their pointers must agree.
   */
  public static CallSession open(Settings settings) {
    CallSession session;
    synchronized (SHARED) {
      InProcessRanks.Bond bond = settings.attachment(InProcessRanks.Bond.class).orElse(null);
      session =
          bond == null ? new CallSession() : SHARED.computeIfAbsent(bond, _ -> new CallSession());
    }
    synchronized (session) {
      session.users++;
    }
    return session;
  }

  /** Lets a plugin guard pages, if it can, from the next moment at which no call is under way. */
  public synchronized void guardWith(Detection next) {
    outdated |= !next.equals(detection);
    detection = next;
  }

  @Override
  public synchronized int chooseHome() {
    return takeHome(HomeRanges.ANY);
  }

  @Override
  public void run(NativeCall call, NativeState state) {
    CRuntime.load();
    LoadedLibrary library = call.library().files().isEmpty() ? null : libraries.get(call.library());
    long function = library == null ? builtIn(call.function()) : library.function(call.function());
    // This meets the LP if it is not the event's own, which makes its home this call's alone.
    state.read(call.lp(), 0);
    CallResources resources = enter(call.lp(), state.home());
    Call running = new Call(call, state, library, resources, this::limitWaiting);
    Runnable end =
        () -> {
          running.end();
          leave(call.lp(), resources);
        };
    try {
      Host.current().onAbandon(end);
      running.run(function);
    } finally {
      Host.current().onAbandon(null);
      end.run();
    }
  }

  /** Gives everything back, if no other rank needs it. Suspended calls must never go on. */
  @Override
  public synchronized void close() {
    if (--users > 0) {
      return;
    }
    closeViews();
    libraries.close();
    if (home != HomeRanges.ANY) {
      HomeRanges.give(home);
      home = HomeRanges.ANY;
    }
  }

  static RunFailure refused(IllegalStateException cause) {
    return new RunFailure(
        RunFailure.Kind.RESOURCE,
        "cannot map memory for a call into C (%s); %s, or try another --detect"
            .formatted(
                cause.getMessage(),
                AddressSpace.isLimited()
                    ? "lift 'ulimit -v'"
                    : MemoryLimits.HERE.countUntouchedPages()
                        ? "lift 'ulimit -d' or vm.overcommit_memory=2"
                        : "raise vm.max_map_count"),
        cause);
  }

  private synchronized CallResources enter(int lp, int wantedHome) {
    if (lpsInCalls.contains(lp)) {
      Host.current().deferIfSpeculative();
      throw new RunFailure(RunFailure.Kind.RESOURCE, "two C calls ran on one LP; try --plain");
    }
    if (outdated && lpsInCalls.isEmpty()) {
      closeViews();
    }
    if (views == null) {
      views = new ViewPool(detection, takeHome(wantedHome));
    }
    CallResources resources = views.take();
    lpsInCalls.add(lp);
    return resources;
  }

  private synchronized void leave(int lp, CallResources resources) {
    Objects.requireNonNull(views).give(resources);
    lpsInCalls.remove(lp);
  }

  private synchronized void limitWaiting() {
    if (lpsInCalls.size() > MOST_WAITING) {
      Host.current().deferIfSpeculative();
    }
  }

  private int takeHome(int wanted) {
    if (home == HomeRanges.ANY) {
      home = HomeRanges.take(wanted);
    }
    return home;
  }

  private long builtIn(String function) {
    return builtIn.computeIfAbsent(
        function, _ -> Pointer.nativeValue(CRuntime.load().getFunction(function)));
  }

  private void closeViews() {
    ViewPool current = views;
    views = null;
    outdated = false;
    if (current != null) {
      current.close();
    }
  }
}
