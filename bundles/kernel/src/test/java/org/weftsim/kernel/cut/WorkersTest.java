package org.weftsim.kernel.cut;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.weftsim.kernel.fake.OnStateThread;
import org.weftsim.kernel.fake.ScriptedProgram;
import org.weftsim.kernel.fake.ScriptedRun;
import org.weftsim.kernel.timewarp.TimeWarpLoop;

/** LP 0 is on worker 0, and LP 1 on worker 1. */
@ExtendWith(OnStateThread.class)
class WorkersTest {
  private final ScriptedProgram program =
      new ScriptedProgram(2)
          .atStart(0, lp -> lp.send('a', 0, 1).send('b', 0, 3).send('c', 0, 5))
          .atStart(1, lp -> lp.send('x', 1, 2).send('y', 1, 4));

  @Test
  void settleCommitsWhatPrecedesTheEarliestPendingEventAndUndoesTheRest() {
    program.on('b', lp -> lp.print("b")).on('c', lp -> lp.print("c"));
    try (ScriptedRun run = new ScriptedRun(program, 2)) {
      run.speculate();
      run.step(0, 3);
      run.step(1, 1);
      run.workers().settle();
      assertThat(List.of(run.state(0), run.state(1))).containsExactly("ab", "x");
      assertThat(run.workers().committed().events()).isEqualTo(3);
      assertThat(run.workers().pendingEvents()).as("y and c").isEqualTo(2);
      assertThat(run.output()).isEqualTo("b");
    }
  }

  @Test
  void messageInFlightHoldsTheCutBack() {
    program.on('x', lp -> lp.send('s', 0, 2.5));
    try (ScriptedRun run = new ScriptedRun(program, 2)) {
      run.speculate();
      run.step(0, 3);
      run.step(1, 2);
      run.workers().settle();
      assertThat(List.of(run.state(0), run.state(1))).containsExactly("a", "x");
      assertThat(run.inOrder().nextKey().time()).isEqualTo(2.5);
    }
  }

  @Test
  void settleLeavesNoAntiMessageInFlight() {
    program.on('c', lp -> lp.send('m', 1, 6));
    try (ScriptedRun run = new ScriptedRun(program, 2)) {
      run.speculate();
      run.step(0, 3);
      run.workers().settle();
      assertThat(run.counts(0).antiMessages()).isEqualTo(1);
      assertThat(run.workers().loops()).noneMatch(TimeWarpLoop::exchange);

      run.runToTheEnd();
      assertThat(run.state(1)).isEqualTo("xym");
    }
  }

  @Test
  void digestAfterACutIsThatOfARunInOrder() {
    program.on('x', lp -> lp.send('s', 0, 2.5));
    try (ScriptedRun speculative = new ScriptedRun(program, 2);
        ScriptedRun inOrder = new ScriptedRun(program, 1)) {
      speculative.speculate();
      speculative.step(0, 3);
      speculative.step(1, 2);
      speculative.workers().settle();
      speculative.runToTheEnd();
      inOrder.runToTheEnd();
      assertThat(speculative.workers().committed().events()).isEqualTo(6);
      assertThat(speculative.workers().committed().digest())
          .isEqualTo(inOrder.workers().committed().digest());
    }
  }
}
