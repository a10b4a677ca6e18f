package org.weftsim.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeighboursTest {
  @ParameterizedTest
  @CsvSource({"ff ff ff ff, 4", "03 0c 30 c0, 1", "0f f0 0f f0, 2", "0f 03 0c f0, 2", "0 0 0 0, 4"})
  void onlyRanksOnTheSameCoresShareThem(String masks, int sharers) {
    List<BitSet> all =
        Stream.of(masks.split(" "))
            .map(mask -> BitSet.valueOf(new long[] {Long.parseLong(mask, 16)}))
            .toList();
    assertThat(Neighbours.of(all.getFirst(), all)).isEqualTo(new Neighbours(4, sharers));
  }
}
