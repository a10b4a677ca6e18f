package org.weftsim.kernel.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.weftsim.kernel.cut.RemoteRanks;
import org.weftsim.kernel.fake.FakeNetwork;
import org.weftsim.kernel.fake.ScriptedProgram;
import org.weftsim.kernel.fake.ScriptedRun;

/** Two ranks speculate, each with one worker and the LP of its own number. */
class GatewayTest {
  private final ScriptedProgram program =
      new ScriptedProgram(2)
          .atStart(0, lp -> lp.send('a', 0, 1).send('b', 0, 3))
          .atStart(1, lp -> lp.send('x', 1, 2))
          .on('b', lp -> lp.send('m', 1, 4))
          .on('x', lp -> lp.send('s', 0, 2.5));

  /** Collective: one rank runs so many events, and all that it has sent then reaches the other. */
  private static void turn(ScriptedRun run, int rank, int events) {
    RemoteRanks ranks = run.workers().ranks();
    if (ranks.leads() == (rank == 0)) {
      run.step(0, events);
    }
    ranks.meet();
  }

  private <T> List<T> onEachRank(Function<ScriptedRun, T> body) throws InterruptedException {
    return new FakeNetwork(2)
        .onEachRank(
            port -> {
              try (ScriptedRun run = new ScriptedRun(program, 1, port)) {
                run.speculate();
                return body.apply(run);
              }
            });
  }

  private static String ownState(ScriptedRun run) {
    return run.state(run.workers().ranks().leads() ? 0 : 1);
  }

  @Test
  void antiMessageUndoesAnEventOnAnotherRank() throws InterruptedException {
    List<List<String>> states =
        onEachRank(
            run -> {
              turn(run, 0, 2);
              turn(run, 1, 2);
              String before = ownState(run);
              turn(run, 0, 1);
              turn(run, 1, 0);
              return List.of(before, ownState(run));
            });
    assertThat(states).containsExactly(List.of("ab", "as"), List.of("xm", "x"));
  }

  @Test
  void ticketThatIsIssuedAgainNamesItsNewEvent() throws InterruptedException {
    program
        .on('b', lp -> lp.send(lp.state().contains("s") ? 'n' : 'm', 1, 4))
        .atStart(1, lp -> lp.send('x', 1, 2).send('y', 1, 2.25))
        .on('y', lp -> lp.send('t', 0, 2.75));
    List<String> states =
        onEachRank(
            run -> {
              turn(run, 0, 2);
              turn(run, 1, 1);
              turn(run, 0, 2);
              turn(run, 1, 2);
              String before = ownState(run);
              turn(run, 0, 1);
              turn(run, 1, 0);
              return before + " " + ownState(run);
            });
    assertThat(states).containsExactly("asb ast", "xyn xy");
  }

  @Test
  void cutIsAtTheEarliestPendingEventOfAllRanks() throws InterruptedException {
    List<String> states =
        onEachRank(
            run -> {
              turn(run, 0, 2);
              run.workers().ranks().halt();
              run.workers().settle();
              run.workers().ranks().settled();
              String atCut = ownState(run);
              run.runToTheEnd();
              return atCut + " " + ownState(run);
            });
    assertThat(states).containsExactly("a asb", " xm");
  }
}
