package org.weftsim.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.weftsim.benchmark.Benchmark.Workload;

class SelectionTest {
  private static final ExtraContenders USUAL = new ExtraContenders(List.of(), Optional.empty());
  private static final ExtraContenders LARGER =
      new ExtraContenders(List.of("--workers 2"), Optional.empty());

  @Test
  void workloadsMeansEveryCase() throws IOException {
    assertThat(select(USUAL, "workloads")).isEqualTo(new Selection(List.of(), Case.all()));
  }

  @Test
  void aPrefixSelectsEachOfItsCasesOnce() throws IOException {
    assertThat(select(USUAL, "FatTree", "kinds-ma", "kinds-map").cases())
        .extracting(Case::name)
        .containsExactly("fattree", "fattree-jdk", "kinds-matrix", "kinds-map");
  }

  @Test
  void theNameOfAWorkloadIsNoPrefix() throws IOException {
    assertThat(select(USUAL, "robots", "a"))
        .isEqualTo(new Selection(List.of(Workload.ROBOTS, Workload.A), List.of()));
  }

  @Test
  void noNameMeansAllThatTheExtrasCanJoin() throws IOException {
    assertThat(select(USUAL)).isEqualTo(new Selection(List.of(Workload.values()), Case.all()));
    assertThat(select(LARGER).workloads())
        .containsExactly(Workload.A, Workload.B, Workload.C, Workload.PCS);
  }

  @Test
  void anUnknownNameIsAnsweredWithTheCases() {
    assertThatThrownBy(() -> select(USUAL, "thintree"))
        .hasMessageContainingAll("thintree", "fattree", "grain-heavy-table");
  }

  @Test
  void aWorkloadThatWouldIgnoreTheExtrasIsRefused() {
    assertThatThrownBy(() -> select(LARGER, "heat")).hasMessageContaining("not to heat");
  }

  private static Selection select(ExtraContenders extras, String... names) throws IOException {
    return Selection.of(List.of(names), Case.all(), extras);
  }
}
