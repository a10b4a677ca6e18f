package org.weftsim.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ExtraContendersTest {
  private static final ExtraContenders AGAINST =
      new ExtraContenders(List.of(), Optional.of(Path.of("/my old/weft")));

  @Test
  void extraFlagsFollowTheUsualOnesAndNobodyRunsTwice() {
    ExtraContenders extras =
        new ExtraContenders(List.of("--mode sequential", "--plain"), Optional.empty());

    assertThat(extras.variants("--plain", ""))
        .extracting(variant -> variant.command("pcs"))
        .containsExactly(
            List.of("./weft", "run", "pcs", "--plain"),
            List.of("./weft", "run", "pcs"),
            List.of("./weft", "run", "pcs", "--mode", "sequential"));
  }

  @Test
  void anotherBuildMeetsThisOneOnDefaultFlagsAndOnPlain() {
    assertThat(AGAINST.variants("--plain"))
        .extracting(variant -> variant.command("pcs"))
        .containsExactly(
            List.of("./weft", "run", "pcs", "--plain"),
            List.of("./weft", "run", "pcs"),
            List.of("/my old/weft", "run", "pcs"),
            List.of("/my old/weft", "run", "pcs", "--plain"));
  }

  @Test
  void anotherBuildRunsPlainOnlyWhereThisOneDoes() {
    assertThat(AGAINST.variants("", "--workers=2"))
        .extracting(BuildVariant::name)
        .containsExactly("default flags", "--workers=2", "other build");
  }
}
