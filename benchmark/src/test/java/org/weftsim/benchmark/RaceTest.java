package org.weftsim.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RaceTest {
  private final List<String> turns = new ArrayList<>();

  @Test
  void ratiosCompareRunsOfTheSameRound() throws Exception {
    Race race = new Race(List.of(timed("base", "c", 1, 2, 8), timed("rival", "c", 4, 1, 8)));

    assertThat(race.run(3).get(1).ratio()).isEqualTo(new Spread(1, 0.25, 2));
    assertThat(turns).containsExactly("base", "rival", "rival", "base", "base", "rival");
  }

  @Test
  void anotherChecksumEndsTheRace() {
    Race race = new Race(List.of(timed("base", "right", 1), timed("rival", "wrong", 1)));

    assertThatThrownBy(() -> race.run(1)).hasMessageContainingAll("rival", "wrong", "right");
  }

  @Test
  void theMedianOfAnEvenCountLiesBetweenTheMiddleTwo() {
    assertThat(Spread.of(DoubleStream.of(9, 1, 2, 4))).isEqualTo(new Spread(3, 1, 9));
  }

  @Test
  void thePeersRunTheHopsOfPhold(@TempDir Path folder) throws Exception {
    String yardstick = folder.resolve("phold").toString();
    Process cc =
        new ProcessBuilder("cc", "-O2", "-o", yardstick, "src/main/c/phold.c", "-lm").start();
    assertThat(cc.waitFor()).isZero();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> ssj =
        List.of(java, "-cp", System.getProperty("java.class.path"), SsjPhold.class.getName());

    for (List<String> program : List.of(List.of(yardstick), ssj)) {
      List<String> command = new ArrayList<>(program);
      command.addAll(List.of("1024", "1", "0.25", "500"));
      assertThat(Contender.peer("peer", command).trial().run().answer())
          .isEqualTo("511675 events with checksum 157e7d4cd25985d4");
    }
  }

  private Contender timed(String name, String checksum, double... seconds) {
    PrimitiveIterator.OfDouble times = DoubleStream.of(seconds).iterator();
    return new Contender(
        name,
        () -> {
          turns.add(name);
          return new Sample(1000, checksum, times.nextDouble());
        });
  }
}
