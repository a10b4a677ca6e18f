package org.weftsim.tck;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weftsim.spi.Granulation;
import org.weftsim.spi.Grouping;
import org.weftsim.spi.Survey;
import org.weftsim.spi.SyncPolicy;
import org.weftsim.spi.Synchronization;

/** The suite passes a simple plugin, and fails those that are wrong. */
class SynchronizationContractTest {
  @Test
  void passesAGroupForEachNeighbourhood() {
    check("", survey -> whole(survey).map(lps -> new Grouping(lps, survey.gvt() + 1)).toList());
  }

  @Test
  void failsGroupsThatOverlap() {
    check(
        "grouped twice",
        survey ->
            survey.dependencies().stream()
                .map(pair -> new Grouping(List.of(pair.lp(), pair.peer()), 1))
                .toList());
  }

  @Test
  void failsMembersOutOfOrder() {
    check(
        "ascending", survey -> whole(survey).map(lps -> new Grouping(lps.reversed(), 1)).toList());
  }

  @Test
  void failsAGroupThatCannotBeBroughtTogether() {
    check("one neighbourhood", _ -> List.of(new Grouping(List.of(0, 1), 1)));
  }

  @Test
  void failsAPluginThatSharesStateBetweenRuns() {
    AtomicLong surveys = new AtomicLong();
    check(
        "groups of two runs",
        survey ->
            whole(survey)
                .map(lps -> new Grouping(lps, (double) surveys.incrementAndGet()))
                .toList());
  }

  private static Stream<List<Integer>> whole(Survey survey) {
    return survey.neighbourhoods().get().stream().filter(lps -> lps.size() > 1);
  }

  private static void check(String complaint, Granulation granulation) {
    SynchronizationContract contract =
        new SynchronizationContract() {
          @Override
          protected Synchronization plugin() {
            return _ -> new SyncPolicy(true, true, granulation);
          }
        };
    Verdict.assertComplaint(
        complaint,
        contract::opensForARunOfAnySize,
        contract::everyGroupCanExist,
        contract::sameSurveysGiveTheSameGroups);
  }
}
