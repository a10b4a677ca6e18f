package org.weftsim.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Contenders that take turns on one workload. The first is the baseline. */
record Race(List<Contender> contenders) {
  /**
   * How one contender did.
   *
   * @param rate million committed events a second
   * @param ratio its rate over the baseline's in the same round
   */
  record Standing(String name, Spread rate, Spread ratio) {}

  /** Runs the rounds, and fails at the first run whose answer differs from the baseline's. */
  List<Standing> run(int rounds) throws IOException, InterruptedException {
    Sample[][] samples = new Sample[contenders.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int turn = 0; turn < samples.length; turn++) {
        // The order rotates, so that nobody always runs in the same rival's wake.
        int next = (round + turn) % samples.length;
        samples[next][round] = contenders.get(next).trial().run();
        check(next, samples[next][round], samples[0][0]);
      }
    }
    List<Standing> standings = new ArrayList<>();
    for (int i = 0; i < samples.length; i++) {
      Sample[] own = samples[i];
      standings.add(
          new Standing(
              contenders.get(i).name(),
              Spread.of(IntStream.range(0, rounds).mapToDouble(r -> own[r].rate() / 1e6)),
              Spread.of(
                  IntStream.range(0, rounds)
                      .mapToDouble(r -> own[r].rate() / samples[0][r].rate()))));
    }
    return standings;
  }

  private void check(int contender, Sample sample, Sample baseline) throws IOException {
    if (!sample.answer().equals(baseline.answer())) {
      throw new IOException(
          "%s gave %s, but %s gave %s"
              .formatted(
                  contenders.get(contender).name(),
                  sample.answer(),
                  contenders.getFirst().name(),
                  baseline.answer()));
    }
  }

  /** Returns the race of one run under several flags. */
  static Race ofFlags(String run, String... flags) {
    return new Race(Stream.of(flags).map(flag -> BuildVariant.own(flag).on(run)).toList());
  }
}
