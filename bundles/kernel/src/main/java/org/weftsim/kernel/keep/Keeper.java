package org.weftsim.kernel.keep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Anatomy;
import org.weftsim.engine.Outcome;
import org.weftsim.engine.Settings;
import org.weftsim.engine.Unwind;
import org.weftsim.kernel.cut.Sequence;
import org.weftsim.kernel.cut.Team;
import org.weftsim.kernel.event.Slot;
import org.weftsim.kernel.host.OutsideHost;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.worker.Worker;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Pool;
import org.weftsim.save.Milestone;
import org.weftsim.save.SaveFile;
import org.weftsim.save.Saver;

/** Resumes and saves a run, as far as its settings ask for either. It is for the leading thread. */
public final class Keeper {
  /** What a run has committed, whether before it was saved or since. */
  public record Committed(long events, long digest, double time) {}

  private final Stage stage;
  private final OutsideHost outside;
  private final Settings settings;
  private final @Nullable Saver saver;
  private final @Nullable SaveFile resumed;
  private LongStack restored = new LongStack();

  /** Creates the keeper of a run that has no model yet. */
  public Keeper(Stage stage, OutsideHost outside, Settings settings) {
    this.stage = stage;
    this.outside = outside;
    this.settings = settings;
    this.saver = settings.attachment(Saver.class).orElse(null);
    this.resumed = settings.attachment(SaveFile.class).orElse(null);
  }

  /** Returns whether {@link #restore} takes the place of building the model. */
  public boolean resumes() {
    return resumed != null;
  }

  /** Loads the state and the events for some targets, and returns the end time. */
  public double restore(IntPredicate targets) {
    SaveFile save = settings.attachment(SaveFile.class).orElseThrow();
    double until = save.milestone().endTime(settings.until());
    Anatomy anatomy = stage.program().anatomy();
    outside.call(
        "a static initializer",
        () -> {
          anatomy.initialize();
          return anatomy;
        });
    outside.endBuild();
    stage.transcript().flush();
    try {
      save.load(
          anatomy,
          image -> {
            StockReader reader = new StockReader(stage, outside, image);
            reader.readState();
            restored = reader.readEvents(targets);
          });
    } catch (Unwind e) {
      stage.signals().rethrow();
      throw e;
    }
    stage.heap().trim();
    outside.resume(save.milestone().objects());
    outside.enter();
    stage.program().moved();
    return until;
  }

  /**
   * Runs every {@code start}, or hands the restored events to their workers. Returns the ending, if
   * it has come.
   */
  public Outcome.@Nullable Reason start(Team team, Sequence sequence) {
    return start(team, sequence::start);
  }

  /** The same, given what starts the LPs. */
  public Outcome.@Nullable Reason start(Team team, Supplier<Outcome.@Nullable Reason> starts) {
    if (saver != null && team.elsewhere().leads()) {
      saver.open(stage.signals()::requestCut);
    }
    for (int i = 0; i < restored.size(); i++) {
      long slot = restored.get(i);
      if (team.isAway(Slot.target(slot))) {
        team.elsewhere().post(team.members().getFirst().view().pool(), slot);
        continue;
      }
      Worker worker = team.members().get(team.workerNumber(Slot.target(slot)));
      worker.pending().add(worker.view().pool().numberOf(slot), slot);
    }
    restored = new LongStack();
    return switch (resumed == null ? Milestone.Phase.BUILT : resumed.milestone().phase()) {
      case BUILT -> starts.get();
      case RUNNING -> null;
      case FINISHED -> Outcome.Reason.FINISHED;
      case STOPPED -> Outcome.Reason.STOPPED;
    };
  }

  /** Adds what the saved run had committed to what a team has. Any thread may ask. */
  public Committed committed(Team team) {
    long events = team.sum(worker -> worker.tally().events());
    long digest = team.sum(worker -> worker.tally().digest());
    return withSaved(new Committed(events, digest, team.lastTime()));
  }

  /** Adds what the saved run had committed to what has been since. */
  public Committed withSaved(Committed since) {
    if (resumed == null) {
      return since;
    }
    Milestone before = resumed.milestone();
    return new Committed(
        before.events() + since.events(),
        before.digest() + since.digest(),
        Math.max(before.time(), since.time()));
  }

  /**
   * Returns whether {@link #save} should be called at this cut, given the ending if it has come.
   */
  public boolean isDue(Outcome.@Nullable Reason ending) {
    return saver != null && (ending != null || saver.isDue());
  }

  /** Saves the run of one team at a cut, if that is due. */
  public void attend(Team team, double until, Outcome.@Nullable Reason ending) {
    if (isDue(ending)) {
      save(committed(team), until, ending, action -> forEachPending(team, action));
    }
  }

  /**
   * Saves a run whose stocks are all in this heap, given what shows each pending slot to an action.
   *
   * @throws org.weftsim.engine.RunFailure if the user has asked the run to stop
   */
  public void save(
      Committed past,
      double until,
      Outcome.@Nullable Reason ending,
      Consumer<LongConsumer> pending) {
    attempt(past, until, ending, out -> new StockWriter(stage, out).write(pending));
  }

  /** Goes through a save that cannot be made, so that the user hears why and the run goes on. */
  public void failToSave(
      Committed past, double until, Outcome.@Nullable Reason ending, String why) {
    attempt(
        past,
        until,
        ending,
        out -> {
          throw new UncheckedIOException(new IOException(why));
        });
  }

  private void attempt(
      Committed past, double until, Outcome.@Nullable Reason ending, Saver.State state) {
    Saver target = settings.attachment(Saver.class).orElseThrow();
    // Output that the saved events gave would be lost to a kill if it still waited here.
    stage.transcript().flush();
    stage.signals().rethrow();
    outside.enter();
    Milestone milestone =
        new Milestone(
            stage.seed(),
            until,
            past.time(),
            past.events(),
            past.digest(),
            stage.heap().lps(),
            outside.objects(),
            ending == null ? Milestone.Phase.RUNNING : Milestone.Phase.after(ending, until));
    if (ending == null) {
      target.saveOnTheWay(milestone, state);
    } else {
      target.saveAtEnd(milestone, state);
    }
  }

  /** Gives the slot of each event of a team that has yet to run. */
  public static void forEachPending(Team team, LongConsumer action) {
    LongStack slots = new LongStack();
    for (Worker worker : team.members()) {
      Pool pool = worker.view().pool();
      // The action comes afterwards, or the scheduler would be blamed for what it throws.
      worker
          .pending()
          .removeIf(
              event -> {
                slots.push(pool.addressOf(event));
                return false;
              });
      for (int i = 0; i < slots.size(); i++) {
        if (!Slot.has(slots.get(i), Slot.CANCELLED | Slot.VISIT)) {
          action.accept(slots.get(i));
        }
      }
      slots.clear();
    }
  }
}
