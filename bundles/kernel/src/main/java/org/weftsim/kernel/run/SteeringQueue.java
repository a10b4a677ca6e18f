package org.weftsim.kernel.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weftsim.kernel.exec.RunSignals;
import org.weftsim.kernel.group.Group;
import org.weftsim.kernel.plugin.PluginCatalog;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.PluginUse;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Steering;

/** Takes requests from other threads to a run's leader, who serves them at a cut. */
final class SteeringQueue implements Steering {
  /** Carries out requests, on the leader's thread. */
  interface Handler {
    Status status();

    void holdAt(double time);

    void choose(String role, String name);

    Inspection inspect(int lp);

    List<Group> groups();
  }

  private record Request(Consumer<Handler> action, CompletableFuture<Status> served) {}

  private static final Status NEVER_STARTED =
      new Status(
          Activity.ENDED,
          0,
          0,
          0,
          0,
          0,
          Mode.AUTO,
          Map.of(),
          List.of(),
          Outcome.Stats.onHeap(0),
          PluginUse.NONE);

  private final RunSignals signals;
  private final PluginCatalog catalog;
  private final Queue<Request> requests = new ArrayDeque<>();
  private final List<Request> taken = new ArrayList<>();
  private long halts;
  private @Nullable Status last;

  SteeringQueue(RunSignals signals, PluginCatalog catalog) {
    this.signals = signals;
    this.catalog = catalog;
  }

  @Override
  public Status status() throws InterruptedException {
    return ask(handler -> {});
  }

  @Override
  public Status pause() throws InterruptedException {
    return change(handler -> handler.holdAt(0));
  }

  @Override
  public Status runTo(double time) throws InterruptedException {
    return change(handler -> handler.holdAt(time));
  }

  @Override
  public Status choose(String role, String name) throws InterruptedException {
    if (!Mode.isRole(role)) {
      catalog.require(Role.named(role), name);
    }
    return change(handler -> handler.choose(role, name));
  }

  @Override
  public Inspection inspect(int lp) throws InterruptedException {
    AtomicReference<Inspection> seen = new AtomicReference<>();
    change(handler -> seen.set(handler.inspect(lp)));
    return Objects.requireNonNull(seen.get());
  }

  @Override
  public List<Group> groups() throws InterruptedException {
    List<Group> seen = new ArrayList<>();
    change(handler -> seen.addAll(handler.groups()));
    return seen;
  }

  @Override
  public Status awaitHalt() throws InterruptedException {
    while (true) {
      long seen = halts();
      Status status = status();
      if (status.activity() != Activity.RUNNING) {
        return status;
      }
      awaitHaltAfter(seen);
    }
  }

  private synchronized long halts() {
    return halts;
  }

  private synchronized void awaitHaltAfter(long seen) throws InterruptedException {
    while (halts == seen) {
      wait();
    }
  }

  private Status change(Consumer<Handler> action) throws InterruptedException {
    Status status = ask(action);
    if (status.activity() == Activity.ENDED) {
      throw new RunFailure(RunFailure.Kind.USAGE, "the run has ended; start another");
    }
    return status;
  }

  private Status ask(Consumer<Handler> action) throws InterruptedException {
    try {
      return post(action).get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RunFailure refusal ? refusal : new IllegalStateException(e);
    }
  }

  /** Queues a request, and does not wait for it. */
  synchronized CompletableFuture<Status> post(Consumer<Handler> action) {
    if (last != null) {
      return CompletableFuture.completedFuture(last);
    }
    Request request = new Request(action, new CompletableFuture<>());
    requests.add(request);
    signals.requestCut();
    return request.served();
  }

  /** Carries out the requests so far. Their callers wait on, until {@link #answer}. */
  synchronized void serve(Handler handler) {
    for (Request request = requests.poll(); request != null; request = requests.poll()) {
      taken.add(request);
      try {
        request.action().accept(handler);
      } catch (RunFailure refusal) {
        request.served().completeExceptionally(refusal);
      }
    }
  }

  /** Tells the callers what has come of their requests, and whether the run now halts. */
  synchronized void answer(Handler handler, boolean halting) {
    taken.forEach(request -> request.served().complete(handler.status()));
    taken.clear();
    if (halting) {
      halts++;
      notifyAll();
    }
  }

  /** Answers every request from now on with the run's last status, if it ever had one. */
  synchronized void end(@Nullable Status status) {
    if (last == null) {
      Status ended = status == null ? NEVER_STARTED : status;
      last = ended;
      taken.addAll(requests);
      taken.forEach(request -> request.served().complete(ended));
      taken.clear();
      requests.clear();
      halts++;
      notifyAll();
    }
  }
}
