package org.weftsim.kernel;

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
import org.weftsim.engine.Outcome;
import org.weftsim.engine.RunFailure;
import org.weftsim.engine.Steering;
import org.weftsim.kernel.host.Signals;
import org.weftsim.kernel.plugin.Catalog;
import org.weftsim.kernel.plugin.Role;

/** Takes requests from other threads to a run's leader, who serves them at a cut. */
final class Helm implements Steering {
  /** Carries out requests, on the leader's thread. */
  interface Pilot {
    Status status();

    void holdAt(double time);

    void choose(Role role, String name);

    Inspection inspect(int lp);

    List<Group> groups();
  }

  private record Request(Consumer<Pilot> action, CompletableFuture<Status> served) {}

  private static final Status NEVER_STARTED =
      new Status(Activity.ENDED, 0, 0, 0, 0, 0, Map.of(), List.of(), Outcome.Stats.SEQUENTIAL);

  private final Signals signals;
  private final Catalog catalog;
  private final Queue<Request> requests = new ArrayDeque<>();
  private final List<Request> taken = new ArrayList<>();
  private long halts;
  private @Nullable Status last;

  Helm(Signals signals, Catalog catalog) {
    this.signals = signals;
    this.catalog = catalog;
  }

  @Override
  public Status status() throws InterruptedException {
    return ask(pilot -> {});
  }

  @Override
  public Status pause() throws InterruptedException {
    return change(pilot -> pilot.holdAt(0));
  }

  @Override
  public Status runTo(double time) throws InterruptedException {
    return change(pilot -> pilot.holdAt(time));
  }

  @Override
  public Status choose(String role, String name) throws InterruptedException {
    Role chosen = Role.named(role);
    catalog.require(chosen, name);
    return change(pilot -> pilot.choose(chosen, name));
  }

  @Override
  public Inspection inspect(int lp) throws InterruptedException {
    AtomicReference<Inspection> seen = new AtomicReference<>();
    change(pilot -> seen.set(pilot.inspect(lp)));
    return Objects.requireNonNull(seen.get());
  }

  @Override
  public List<Group> groups() throws InterruptedException {
    List<Group> seen = new ArrayList<>();
    change(pilot -> seen.addAll(pilot.groups()));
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

  private Status change(Consumer<Pilot> action) throws InterruptedException {
    Status status = ask(action);
    if (status.activity() == Activity.ENDED) {
      throw new RunFailure(RunFailure.Kind.USAGE, "the run has ended; start another");
    }
    return status;
  }

  private Status ask(Consumer<Pilot> action) throws InterruptedException {
    try {
      return post(action).get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RunFailure refusal ? refusal : new IllegalStateException(e);
    }
  }

  /** Queues a request, and does not wait for it. */
  synchronized CompletableFuture<Status> post(Consumer<Pilot> action) {
    if (last != null) {
      return CompletableFuture.completedFuture(last);
    }
    Request request = new Request(action, new CompletableFuture<>());
    requests.add(request);
    signals.requestCut();
    return request.served();
  }

  /** Carries out the requests so far. Their callers wait on, until {@link #answer}. */
  synchronized void serve(Pilot pilot) {
    for (Request request = requests.poll(); request != null; request = requests.poll()) {
      taken.add(request);
      try {
        request.action().accept(pilot);
      } catch (RunFailure refusal) {
        request.served().completeExceptionally(refusal);
      }
    }
  }

  /** Tells the callers what has come of their requests, and whether the run now halts. */
  synchronized void answer(Pilot pilot, boolean halting) {
    taken.forEach(request -> request.served().complete(pilot.status()));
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
