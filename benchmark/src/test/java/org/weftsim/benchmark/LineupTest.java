package org.weftsim.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LineupTest {
  private static final Lineup AGAINST = new Lineup(List.of(), Optional.of(Path.of("/my old/weft")));

  @Test
  void extraFlagsFollowTheUsualOnesAndNobodyRunsTwice() {
    Lineup lineup = new Lineup(List.of("--mode sequential", "--plain"), Optional.empty());

    assertThat(lineup.entrants("--plain", ""))
        .extracting(entrant -> entrant.command("pcs"))
        .containsExactly(
            List.of("./weft", "run", "pcs", "--plain"),
            List.of("./weft", "run", "pcs"),
            List.of("./weft", "run", "pcs", "--mode", "sequential"));
  }

  @Test
  void anotherBuildMeetsThisOneOnDefaultFlagsAndOnPlain() {
    assertThat(AGAINST.entrants("--plain"))
        .extracting(entrant -> entrant.command("pcs"))
        .containsExactly(
            List.of("./weft", "run", "pcs", "--plain"),
            List.of("./weft", "run", "pcs"),
            List.of("/my old/weft", "run", "pcs"),
            List.of("/my old/weft", "run", "pcs", "--plain"));
  }

  @Test
  void anotherBuildRunsPlainOnlyWhereThisOneDoes() {
    assertThat(AGAINST.entrants("", "--workers=2"))
        .extracting(Entrant::name)
        .containsExactly("default flags", "--workers=2", "other build");
  }
}
