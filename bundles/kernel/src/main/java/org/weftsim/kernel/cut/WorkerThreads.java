package org.weftsim.kernel.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weftsim.jit.DontOptimize;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.timewarp.TimeWarpLoop;
import org.weftsim.memory.StateThread;

/**
 * Real threads. The caller leads: it steps its share of the workers, and makes the cuts while the
 * others wait. With fewer threads than workers, each thread takes several in turn, which costs far
 * less than the operating system's switching between them.
 */
@DontOptimize
public final class WorkerThreads implements Driver {
  private static final int STEPS_PER_QUESTION = 16;
  private static final int TASK_STEPS_PER_QUESTION = 64;
  private static final int EVENTS_PER_TASK_STEP = 512;

  private final RunSignals signals;
  private final int threads;
  private final Pinning pinning;
  private final @Nullable IntConsumer idle;
  private final List<Thread> followers = new ArrayList<>();
  private final AtomicInteger stopped = new AtomicInteger();

  /** Only the leader writes this. Doing so hands the workers over, and {@code stopped} back. */
  private final AtomicLong phase = new AtomicLong();

  private IntConsumer job = thread -> {};
  private volatile boolean closed;

  /** Creates so many threads, the caller's among them. */
  public WorkerThreads(RunSignals signals, int threads) {
    this(signals, threads, null);
  }

  /**
   * The same, with what an idle thread does instead of backing off, given how often it has been.
   */
  public WorkerThreads(RunSignals signals, int threads, @Nullable IntConsumer idle) {
    this.idle = idle;
    this.signals = signals;
    this.threads = threads;
    // The launcher of ranks binds them.
    this.pinning = new Pinning(idle == null ? threads : 1);
  }

  @Override
  public long nanoTime() {
    return System.nanoTime();
  }

  @Override
  public void speculate(List<TimeWarpLoop> workers, boolean allThreads, BooleanSupplier goOn) {
    int used = allThreads ? threads : 1;
    runOn(
        used,
        thread ->
            work(
                share(workers, thread, used).toArray(new TimeWarpLoop[0]),
                leaderAsks(thread, goOn)));
  }

  @Override
  public void complete(
      List<? extends SteppedTask> tasks, boolean allThreads, BooleanSupplier goOn) {
    int used = allThreads ? threads : 1;
    runOn(
        used,
        thread ->
            run(share(tasks, thread, used).toArray(new SteppedTask[0]), leaderAsks(thread, goOn)));
  }

  @Override
  public void forEach(int bound, IntConsumer each) {
    runOn(
        threads,
        thread ->
            IntStream.range(thread * bound / threads, (thread + 1) * bound / threads)
                .forEach(each));
  }

  private static BooleanSupplier leaderAsks(int thread, BooleanSupplier goOn) {
    return thread == 0 ? goOn : () -> true;
  }

  /** Does a job on the leader alone or on every thread, given each one's number. */
  private void runOn(int used, IntConsumer next) {
    job = next;
    if (used == 1) {
      attempt(0);
      return;
    }
    while (followers.size() < threads - 1) {
      int number = followers.size() + 1;
      Thread thread = StateThread.speculative("weft-worker-" + number, () -> follow(number));
      signals.start(thread);
      followers.add(thread);
    }
    stopped.set(0);
    phase.incrementAndGet();
    followers.forEach(LockSupport::unpark);
    attempt(0);
    IdleBackoff backoff = new IdleBackoff();
    while (stopped.get() < followers.size()) {
      backoff.pause();
    }
  }

  private void attempt(int thread) {
    try {
      job.accept(thread);
    } catch (RuntimeException | Error e) {
      signals.fail(e);
    }
  }

  private static boolean stepEach(TimeWarpLoop[] share) {
    boolean ran = false;
    for (TimeWarpLoop worker : share) {
      ran |= worker.step(Integer.MAX_VALUE, Integer.MAX_VALUE);
    }
    return ran;
  }

  private static <T> List<T> share(List<T> all, int thread, int threads) {
    return all.subList(thread * all.size() / threads, (thread + 1) * all.size() / threads);
  }

  private void follow(int thread) {
    pinning.pin(thread);
    IdleBackoff backoff = new IdleBackoff();
    long done = 0;
    while (!closed) {
      if (phase.get() > done) {
        done++;
        attempt(thread);
        stopped.incrementAndGet();
        backoff.reset();
      } else if (backoff.isSleepy()) {
        LockSupport.park(this);
      } else {
        backoff.pause();
      }
    }
  }

  private void work(TimeWarpLoop[] share, BooleanSupplier goOn) {
    IdleBackoff backoff = new IdleBackoff();
    int idleSteps = 0;
    for (int steps = 1; !signals.cutWanted(); steps++) {
      if (steps % STEPS_PER_QUESTION == 0 && !goOn.getAsBoolean()) {
        signals.requestCut();
      }
      if (stepEach(share)) {
        backoff.reset();
        idleSteps = 0;
      } else if (idle == null) {
        backoff.pause();
      } else {
        idle.accept(idleSteps);
        idleSteps = Math.max(idleSteps, idleSteps + 1);
      }
    }
  }

  private void run(SteppedTask[] share, BooleanSupplier goOn) {
    IdleBackoff backoff = new IdleBackoff();
    boolean running = true;
    for (int steps = 1; running; steps++) {
      if (steps % TASK_STEPS_PER_QUESTION == 0 && !goOn.getAsBoolean()) {
        signals.requestCut();
      }
      boolean moved = false;
      running = false;
      for (SteppedTask task : share) {
        if (!task.isOver()) {
          running = true;
          moved |= task.step(EVENTS_PER_TASK_STEP);
        }
      }
      if (moved) {
        backoff.reset();
      } else {
        backoff.pause();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    IdleBackoff backoff = new IdleBackoff();
    for (Thread follower : followers) {
      LockSupport.unpark(follower);
      while (follower.isAlive()) {
        backoff.pause();
      }
    }
  }
}
