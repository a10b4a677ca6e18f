package org.weftsim.kernel.cut;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.weftsim.kernel.fake.OnStateThread;
import org.weftsim.kernel.fake.RecordingCheckpoints;
import org.weftsim.kernel.fake.ScriptedProgram;
import org.weftsim.kernel.fake.ScriptedRun;
import org.weftsim.kernel.lp.Placement;
import org.weftsim.run.Role;
import org.weftsim.scheduler.ltf.LtfScheduler;

/** Each test begins at a cut that has undone b. Of LP 0's timers, b cancels t and leaves u. */
@ExtendWith(OnStateThread.class)
class ActivePluginsTest {
  private final ScriptedProgram program =
      new ScriptedProgram(2)
          .atStart(0, lp -> lp.send('a', 0, 1).send('b', 0, 3).timer('t', 5).timer('u', 6))
          .atStart(1, lp -> lp.send('x', 1, 2))
          .on('b', lp -> lp.cancel('t'));

  private ScriptedRun atACut() {
    ScriptedRun run = new ScriptedRun(program, 2);
    run.speculate();
    run.step(0, 2);
    run.workers().settle();
    return run;
  }

  private static void assertEndsRight(ScriptedRun run) {
    assertThat(run.workers().pendingEvents()).isEqualTo(4);
    run.runToTheEnd();
    assertThat(List.of(run.state(0), run.state(1))).containsExactly("abu", "x");
  }

  @Test
  void newSchedulerGetsThePendingEventsAndTimers() {
    try (ScriptedRun run = atACut()) {
      run.swap(Role.SCHEDULER, new LtfScheduler(Map.of()));
      assertThat(run.plugins().swaps()).isEqualTo(1);
      assertEndsRight(run);
    }
  }

  @Test
  void movedLpTakesItsEventsAndTimersAlong() {
    try (ScriptedRun run = atACut()) {
      Placement exchanged = new Placement(2);
      exchanged.place(0, 1);
      run.plugins().moveTo(exchanged);
      assertThat(run.plugins().moves()).isEqualTo(2);
      assertThat(run.workers().all())
          .extracting(worker -> worker.pending().live())
          .containsExactly(1, 3);
      assertEndsRight(run);
    }
  }

  @Test
  void gatheringPutsEveryEventOnTheFirstWorker() {
    try (ScriptedRun run = atACut()) {
      run.plugins().use(1);
      assertThat(run.workers().all())
          .extracting(worker -> worker.pending().live())
          .containsExactly(4, 0);
      assertEndsRight(run);
    }
  }

  @Test
  void oldCheckpointerGetsAllItsLogsBackBeforeTheNewOneServes() {
    try (ScriptedRun run = atACut()) {
      RecordingCheckpoints next = new RecordingCheckpoints();
      run.swap(Role.CHECKPOINT, next);
      run.speculate();
      run.step(0, 1);
      assertThat(run.checkpointCalls())
          .containsExactly("take 1", "take 2", "release 1", "restore 2", "release 2", "reset 0");
      assertThat(next.calls()).containsExactly("take 1");
    }
  }
}
