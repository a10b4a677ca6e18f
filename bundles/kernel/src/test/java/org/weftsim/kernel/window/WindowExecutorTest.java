package org.weftsim.kernel.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.weftsim.kernel.cut.Driver;
import org.weftsim.kernel.cut.SteppedTask;
import org.weftsim.kernel.fake.OnStateThread;
import org.weftsim.kernel.fake.ScriptedProgram;
import org.weftsim.kernel.fake.ScriptedRun;
import org.weftsim.kernel.timewarp.TimeWarpLoop;

/** LP 0 is on worker 0, and LP 1 on worker 1. Each window guesses a lookahead of 2. */
@ExtendWith(OnStateThread.class)
class WindowExecutorTest {
  private static final double HORIZON = 10;

  private final ScriptedProgram program =
      new ScriptedProgram(2)
          .atStart(0, lp -> lp.send('a', 0, 1).send('b', 0, 5).send('z', 0, HORIZON))
          .on('a', lp -> lp.send('x', 1, 3).print("a"));

  /** Steps the workers in turn, an event at a time. */
  private static final class InTurn implements Driver {
    @Override
    public void complete(
        List<? extends SteppedTask> tasks, boolean allThreads, BooleanSupplier goOn) {
      while (!tasks.stream().allMatch(SteppedTask::isOver)) {
        tasks.stream().filter(task -> !task.isOver()).forEach(task -> task.step(1));
      }
    }

    @Override
    public void speculate(List<TimeWarpLoop> workers, boolean allThreads, BooleanSupplier goOn) {
      throw new AssertionError("a window must not start Time Warp");
    }

    @Override
    public long nanoTime() {
      return 0;
    }

    @Override
    public void close() {
      // It has no thread.
    }
  }

  private static WindowExecutor.Result runWindow(ScriptedRun run) {
    return new WindowExecutor(run.workers(), new InTurn(), null)
        .run(WindowBounds.of(1, 2, 16), HORIZON, false, () -> true);
  }

  @Test
  void windowCommitsUpToItsHorizonWithOneLogForEachLp() {
    try (ScriptedRun run = new ScriptedRun(program, 2)) {
      assertThat(runWindow(run).committed()).isTrue();
      assertThat(List.of(run.state(0), run.state(1))).containsExactly("ab", "x");
      assertThat(run.workers().committed().events()).isEqualTo(3);
      assertThat(run.workers().pendingEvents()).as("z").isEqualTo(1);
      assertThat(run.output()).isEqualTo("a");
      assertThat(run.checkpointCalls())
          .containsExactly("take 1", "take 2", "release 1", "reset 0", "release 2", "reset 0");
    }
  }

  @Test
  void sendBelowTheLookaheadAbortsAndRestoresThroughThePlugin() {
    program.on('b', lp -> lp.send('y', 1, 5.25));
    try (ScriptedRun run = new ScriptedRun(program, 2)) {
      WindowExecutor.Result result = runWindow(run);
      assertThat(result.committed()).isFalse();
      assertThat(result.abortDelay()).isEqualTo(0.25);
      assertThat(program.executions()).isEqualTo("axb");
      assertThat(List.of(run.state(0), run.state(1))).containsExactly("", "");
      assertThat(run.checkpointCalls())
          .containsExactly(
              "take 1",
              "take 2",
              "restore 1",
              "release 1",
              "reset 0",
              "restore 2",
              "release 2",
              "reset 0");
    }
  }

  @Test
  void abortedWindowLeavesTheEventsAndTheOutputAsTheyWere() {
    program.on('b', lp -> lp.send('y', 1, 5.25));
    try (ScriptedRun run = new ScriptedRun(program, 2)) {
      assertThat(runWindow(run).committed()).isFalse();
      assertThat(run.workers().committed().events()).isZero();
      assertThat(run.output()).isEmpty();

      run.runToTheEnd();
      assertThat(List.of(run.state(0), run.state(1))).containsExactly("abz", "xy");
      assertThat(run.output()).isEqualTo("a");
    }
  }
}
