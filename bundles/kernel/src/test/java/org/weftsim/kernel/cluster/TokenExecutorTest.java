package org.weftsim.kernel.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.weftsim.engine.Host;
import org.weftsim.kernel.fake.FakeNetwork;
import org.weftsim.kernel.fake.ScriptedProgram;
import org.weftsim.kernel.fake.ScriptedRun;
import org.weftsim.run.Outcome;

/** Each of three ranks has the LP of its own number. */
class TokenExecutorTest {
  private final ScriptedProgram program =
      new ScriptedProgram(3)
          .atStart(0, lp -> lp.send('b', 0, 2).send('f', 0, 6))
          .atStart(1, lp -> lp.send('c', 1, 3).send('e', 1, 5))
          .atStart(2, lp -> lp.send('a', 2, 1).send('d', 2, 4));

  private <T> List<T> onEachRank(Function<ScriptedRun, T> body) throws InterruptedException {
    return new FakeNetwork(3)
        .onEachRank(
            port -> {
              try (ScriptedRun run = new ScriptedRun(program, 1, port)) {
                T result = body.apply(run);
                run.workers().ranks().meet();
                return result;
              }
            });
  }

  private List<String> outputsAtTheEnd() throws InterruptedException {
    return onEachRank(
        run -> {
          run.runToTheEnd();
          return run.output();
        });
  }

  @Test
  void eventsRunInKeyOrderAcrossRanksAndOnlyRankZeroPrints() throws InterruptedException {
    "abcdef"
        .chars()
        .forEach(event -> program.on((char) event, lp -> lp.print(Character.toString(event))));
    assertThat(outputsAtTheEnd()).containsExactly("abcdef", "", "");
    assertThat(program.executions()).isEqualTo("abcdef");
  }

  @Test
  void holderGivesWayToAnEventThatItHasSentToAnotherRank() throws InterruptedException {
    program.on('a', lp -> lp.send('x', 1, 1.25).send('y', 2, 1.5));
    outputsAtTheEnd();
    assertThat(program.executions()).isEqualTo("axybcdef");
  }

  @Test
  void budgetCountsTheEventsOfAllRanks() throws InterruptedException {
    List<Long> committed =
        onEachRank(
            run -> {
              run.inOrder().run(4, ScriptedRun.NEVER);
              return run.workers().committed().events();
            });
    assertThat(committed).containsExactly(1L, 1L, 2L);
  }

  @Test
  void everyRankHearsOfAStop() throws InterruptedException {
    program.on('c', _ -> Host.current().stop());
    List<Outcome.Reason> endings = onEachRank(run -> run.inOrder().run(100, ScriptedRun.NEVER));
    assertThat(endings).containsOnly(Outcome.Reason.STOPPED);
    assertThat(program.executions()).isEqualTo("abc");
  }
}
