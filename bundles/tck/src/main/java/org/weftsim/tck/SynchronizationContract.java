package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.spi.Granulation;
import org.weftsim.spi.Grouping;
import org.weftsim.spi.Survey;
import org.weftsim.spi.Synchronization;

/** What a {@code sync} plugin must do. One that forms no groups has only to open. */
@ConsumerType
public abstract class SynchronizationContract extends Contract {
  private static final int SURVEYS = 60;
  private static final long SPAN = 20_000_000;

  /** Creates the suite. */
  protected SynchronizationContract() {}

  /** Returns the plugin under test. */
  protected abstract Synchronization plugin();

  /** There may be more workers than LPs, and LPs by the million. */
  @Test
  public void opensForARunOfAnySize() {
    for (int lps : new int[] {0, 1, 7, 16_000_000}) {
      for (int workers : new int[] {1, 2, 256}) {
        assertNotNull(plugin().open(new FakeSimulation(lps, workers, 0)), "the policy");
      }
    }
  }

  /**
   * Meetings come and are taken back, GVT stalls, loads are zero, and some LPs cannot be joined.
   */
  @Test
  public void everyGroupCanExist() {
    Trials.forSeeds(40, patience(), seed -> plans(plugin(), seed));
  }

  /** A seed of {@code --check} repeats only if the groups depend on nothing but the surveys. */
  @Test
  public void sameSurveysGiveTheSameGroups() {
    Trials.forSeeds(
        10,
        patience(),
        seed -> {
          Synchronization plugin = plugin();
          assertEquals(plans(plugin, seed), plans(plugin, seed), "the groups of two runs");
        });
  }

  private static List<List<Grouping>> plans(Synchronization plugin, int seed) {
    Random random = new Random(seed * 0x9e3779b97f4a7c15L);
    int lps = 2 + random.nextInt(40);
    int workers = 1 + random.nextInt(4);
    Granulation granulation = plugin.open(new FakeSimulation(lps, workers, seed)).granulation();
    // LPs that may not move have a neighbourhood on each worker.
    int parts = seed % 2 == 0 ? 1 : Math.min(workers, lps);
    List<List<Integer>> neighbourhoods =
        IntStream.range(0, parts)
            .mapToObj(
                part -> IntStream.range(0, lps).filter(lp -> lp % parts == part).boxed().toList())
            .toList();
    List<List<Grouping>> plans = new ArrayList<>();
    double gvt = 0;
    for (int number = 1; number <= SURVEYS && granulation != null; number++) {
      gvt += random.nextInt(4) == 0 ? 0 : random.nextExponential();
      double load = random.nextInt(8) == 0 ? 0 : (double) workers / lps;
      long waits = seed % 3 == 0 ? random.nextInt(100_000) : 0;
      Survey survey =
          new Survey(
              number * SPAN,
              SPAN,
              gvt,
              meetings(neighbourhoods, random),
              waits,
              _ -> load,
              load * lps,
              () -> neighbourhoods);
      plans.add(List.copyOf(granulation.regroup(survey)));
      check(plans.getLast(), neighbourhoods);
    }
    return plans;
  }

  private static List<Survey.Dependency> meetings(
      List<List<Integer>> neighbourhoods, Random random) {
    List<Survey.Dependency> met = new ArrayList<>();
    for (List<Integer> lps : neighbourhoods) {
      for (int pairs = random.nextInt(2 * lps.size()); pairs > 0 && lps.size() > 1; pairs--) {
        int first = random.nextInt(lps.size() - 1);
        int second = Math.min(lps.size() - 1, first + 1 + random.nextInt(3));
        int change =
            random.nextInt(5) == 0
                ? -1 - random.nextInt(3)
                : 1 + random.nextInt(1 << random.nextInt(14));
        met.add(new Survey.Dependency(lps.get(first), lps.get(second), change));
      }
    }
    return met;
  }

  private static void check(List<Grouping> plan, List<List<Integer>> neighbourhoods) {
    Set<Integer> grouped = new HashSet<>();
    for (Grouping group : plan) {
      List<Integer> members = group.members();
      assertTrue(members.size() >= 2, () -> group + " has fewer than two members");
      assertFalse(Double.isNaN(group.until()), () -> group + " has no time to end at");
      assertEquals(members.stream().sorted().toList(), members, "members in ascending order");
      members.forEach(lp -> assertTrue(grouped.add(lp), () -> "LP " + lp + " is grouped twice"));
      assertTrue(
          neighbourhoods.stream().anyMatch(lps -> lps.containsAll(members)),
          () -> group + " is not within one neighbourhood");
    }
  }
}
