package org.weftsim.kernel.exec;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * How any thread gets the attention of a run: a request for a cut, and the reasons that go with it.
 */
@Contended
public final class RunSignals {
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private volatile boolean cutWanted;
  private volatile boolean memoryShort;
  private volatile @Nullable Thread sleeper;

  /** Creates the signals of one run. */
  public RunSignals() {}

  /** Starts one of the threads that step the run's workers. */
  public void start(Thread thread) {
    threads.removeIf(earlier -> !earlier.isAlive());
    thread.start();
    threads.add(thread);
  }

  /** Returns the threads that have been {@link #start}ed, some of which may have ended. */
  public List<Thread> threads() {
    return List.copyOf(threads);
  }

  /**
   * Asks for a cut. Make the reason visible first: the leader clears this, then looks for reasons.
   */
  public void requestCut() {
    cutWanted = true;
    LockSupport.unpark(sleeper);
  }

  public boolean cutWanted() {
    return cutWanted;
  }

  /** Clears the request, for the leader once every other thread has stopped. */
  public void answer() {
    cutWanted = false;
  }

  /** Sleeps until a cut is wanted. */
  public void awaitRequest() {
    sleeper = Thread.currentThread();
    while (!cutWanted) {
      LockSupport.park(this);
    }
    sleeper = null;
  }

  /** Says that speculation has run out of native memory. */
  public void reportShortage() {
    memoryShort = true;
    requestCut();
  }

  /** Returns whether there has been a shortage since the previous call. */
  public boolean takeShortage() {
    boolean was = memoryShort;
    memoryShort = false;
    return was;
  }

  /** Ends the run. The first cause is the one that is reported. */
  public void fail(Throwable cause) {
    failure.compareAndSet(null, cause);
    requestCut();
  }

  public boolean failed() {
    return failure.get() != null;
  }

  /** Throws the cause of the run's end, if there is one. */
  public void rethrow() {
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException cause) {
      throw cause;
    } else if (thrown instanceof Error cause) {
      throw cause;
    } else if (thrown != null) {
      throw new IllegalStateException(thrown);
    }
  }
}
