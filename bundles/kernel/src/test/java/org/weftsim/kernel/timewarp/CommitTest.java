package org.weftsim.kernel.timewarp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.weftsim.kernel.fake.OnStateThread;
import org.weftsim.kernel.fake.ScriptedProgram;
import org.weftsim.kernel.fake.ScriptedRun;
import org.weftsim.spi.Key;

@ExtendWith(OnStateThread.class)
class CommitTest {
  private final ScriptedProgram program =
      new ScriptedProgram(2).atStart(0, lp -> lp.send('a', 0, 1).send('b', 0, 2).send('c', 0, 3));

  private static void commit(ScriptedRun run, int worker, double gvt) {
    run.workers().loops().get(worker).commit(new Key(gvt, 0, 0, 0));
  }

  @Test
  void onlyEventsBelowGvtCommitAndLoseTheirLogs() {
    try (ScriptedRun run = new ScriptedRun(program, 1)) {
      run.speculate();
      run.step(0, 3);
      commit(run, 0, 3);
      assertThat(run.workers().committed().events()).isEqualTo(2);
      assertThat(run.checkpointCalls())
          .containsExactly("take 1", "take 2", "take 3", "release 1", "release 2");

      run.workers().loops().getFirst().undoAll();
      assertThat(run.state(0)).isEqualTo("ab");
    }
  }

  @Test
  void logOutlivesItsEventWhileARollbackMayCoastFromIt() {
    try (ScriptedRun run = new ScriptedRun(program, 1)) {
      run.logEvery(3);
      run.speculate();
      run.step(0, 3);
      commit(run, 0, 3);
      run.workers().loops().getFirst().undoAll();
      assertThat(run.state(0)).isEqualTo("ab");

      run.step(0, 1);
      commit(run, 0, 4);
      assertThat(run.checkpointCalls()).containsExactly("take 1", "restore 1", "release 1");
    }
  }

  @Test
  void outputWaitsForEveryWorkerAndComesInKeyOrder() {
    program.atStart(1, lp -> lp.send('x', 1, 1.5));
    "abcx"
        .chars()
        .forEach(event -> program.on((char) event, lp -> lp.print(Character.toString(event))));
    try (ScriptedRun run = new ScriptedRun(program, 2)) {
      run.speculate();
      run.step(0, 3);
      run.step(1, 1);
      commit(run, 0, 3);
      assertThat(run.output()).isEmpty();
      commit(run, 1, 3);
      assertThat(run.output()).isEqualTo("axb");
    }
  }

  @Test
  void reportCoversAMessageThatIsStillInFlight() {
    program.on('a', lp -> lp.send('x', 1, 1.5));
    try (ScriptedRun run = new ScriptedRun(program, 2)) {
      run.speculate();
      run.step(0, 1);
      TimeWarpLoop sender = run.workers().loops().getFirst();
      assertThat(sender.report().time()).isEqualTo(1.5);
      assertThat(sender.report().time()).as("the next report").isEqualTo(2);
    }
  }
}
