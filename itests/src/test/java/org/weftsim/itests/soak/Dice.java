package org.weftsim.itests.soak;

import java.util.List;
import java.util.SplittableRandom;

/** The choices that a seed stands for. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Returns a number from the least to the most, both included. */
  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }

  <T> T among(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  int among(int... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Returns a time before the end. Half are whole numbers, at which many models have ties. */
  double timeBefore(double end) {
    double time = random.nextDouble(end);
    return random.nextBoolean() ? Math.floor(time) : time;
  }
}
