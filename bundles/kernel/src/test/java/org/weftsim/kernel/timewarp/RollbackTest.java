package org.weftsim.kernel.timewarp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.weftsim.kernel.fake.OnStateThread;
import org.weftsim.kernel.fake.ScriptedProgram;
import org.weftsim.kernel.fake.ScriptedRun;

/** LPs 0 and 1 are on worker 0, and 2 and 3 on worker 1, whose event x sends the straggler s. */
@ExtendWith(OnStateThread.class)
class RollbackTest {
  private final ScriptedProgram program =
      new ScriptedProgram(4)
          .atStart(0, lp -> lp.send('a', 0, 1).send('b', 0, 2).send('c', 0, 3).send('d', 0, 4))
          .atStart(2, lp -> lp.send('x', 2, 0.5))
          .on('x', lp -> lp.send('s', 0, 2.5));

  private ScriptedRun run;

  private void start() {
    run = new ScriptedRun(program, 2);
    run.speculate();
  }

  private void runStraggler() {
    run.step(1, 1);
    run.step(0, 1);
  }

  @AfterEach
  void close() {
    run.close();
  }

  @Test
  void stragglerUndoesOnlyLaterEventsOfItsLp() {
    program.atStart(1, lp -> lp.send('n', 1, 5));
    start();
    run.step(0, 5);
    assertThat(run.state(0)).isEqualTo("abcd");

    runStraggler();
    assertThat(run.state(0)).isEqualTo("abs");
    assertThat(run.state(1)).isEqualTo("n");
    assertThat(run.counts(0).rollbacks()).isEqualTo(1);
    assertThat(run.counts(0).undone()).isEqualTo(2);

    run.step(0, 2);
    assertThat(run.state(0)).isEqualTo("abscd");
    assertThat(program.executions()).isEqualTo("abcdnxscd");
  }

  @Test
  void stragglerAtTheSameTimeGoesByItsSender() {
    program.atStart(3, lp -> lp.send('e', 0, 4)).on('x', lp -> lp.send('s', 0, 4));
    start();
    run.step(0, 5);
    runStraggler();
    assertThat(run.state(0)).isEqualTo("abcds");
    assertThat(run.counts(0).undone()).isEqualTo(1);
  }

  @Test
  void antiMessageAnnihilatesAnEventThatHasNotRun() {
    program.on('d', lp -> lp.send('m', 1, 6).send('r', 3, 6));
    start();
    run.step(0, 4);
    runStraggler();
    run.step(1, 0);
    assertThat(run.counts(0).antiMessages()).isEqualTo(2);
    assertThat(run.workers().pendingEvents()).as("c and d").isEqualTo(2);
    assertThat(run.counts(1).rollbacks()).isZero();
  }

  @Test
  void antiMessagesUndoEventsThatHaveRunOnEveryWorkerTheyReached() {
    program.on('d', lp -> lp.send('m', 1, 5)).on('m', lp -> lp.send('r', 3, 6));
    start();
    run.step(0, 5);
    run.step(1, 2);
    assertThat(run.state(1)).isEqualTo("m");

    run.step(0, 1);
    assertThat(run.state(1)).isEmpty();
    assertThat(run.state(3)).as("before the anti-message has come").isEqualTo("r");

    run.step(1, 0);
    assertThat(run.state(3)).isEmpty();
    assertThat(run.workers().pendingEvents()).as("c and d").isEqualTo(2);
  }

  @Test
  void rollbackRestoresTheOldestUndoneLogAndDiscardsTheLaterOnes() {
    program.on('x', lp -> lp.send('s', 0, 1.5));
    start();
    run.step(0, 4);
    runStraggler();
    assertThat(run.checkpointCalls())
        .as("the straggler takes no log of its own")
        .containsExactly(
            "take 1",
            "take 2",
            "take 3",
            "take 4",
            "take 5",
            "restore 2",
            "discard 4",
            "discard 3");
  }

  @Test
  void coastingForwardRebuildsTheStateAndSendsAndPrintsNothing() {
    program.on('b', lp -> lp.send('r', 3, 9).print("b"));
    start();
    run.logEvery(10);
    run.step(0, 4);
    runStraggler();
    assertThat(program.executions()).isEqualTo("abcd" + "x" + "ab" + "s");
    assertThat(run.state(0)).isEqualTo("abs");
    assertThat(run.counts(0).replayed()).isEqualTo(2);
    assertThat(run.counts(0).antiMessages()).isZero();

    run.workers().settle();
    run.runToTheEnd();
    assertThat(run.state(3)).isEqualTo("r");
    assertThat(run.output()).isEqualTo("b");
  }

  @Test
  void timerComesBackWhenItsCancellingIsUndone() {
    program
        .on('a', lp -> lp.timer('t', 5))
        .on(
            'c',
            lp -> {
              if (!lp.state().contains("s")) {
                lp.cancel('t');
              }
            });
    start();
    run.step(0, 5);
    assertThat(run.state(0)).as("the timer has had its turn").isEqualTo("abcd");

    runStraggler();
    run.step(0, 3);
    assertThat(run.state(0)).isEqualTo("abscdt");
  }

  @Test
  void outputOfAnUndoneEventNeverShows() {
    program.on('c', lp -> lp.print("[" + lp.state() + "]"));
    start();
    run.step(0, 4);
    runStraggler();
    run.step(0, 2);
    assertThat(run.output()).isEmpty();

    run.workers().settle();
    assertThat(run.output()).isEqualTo("[absc]");
  }
}
