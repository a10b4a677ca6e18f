package org.weftsim.model;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.GeometricSampler;
import org.apache.commons.rng.sampling.distribution.InverseTransformParetoSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.RejectionInversionZipfSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Draws from the usual distributions, as in {@code Distributions.gamma(random(), 2, 0.5)}. The
 * samplers are those of Apache Commons RNG. None keeps anything between draws, so the LP's stream
 * is all that rolls back. A parameter that is out of range fails the event.
 */
public final class Distributions {
  private static final double MOST_POISSON_MEAN = 1e9;
  private static final double LEAST_GEOMETRIC_CHANCE = 1e-9;
  private static final int FEW_TRIALS = 16;

  /** Up to this mean, the library's sampler never counts beyond 1. */
  private static final double RARE_POISSON_MEAN = 1e-3;

  // Outside these, rounding spoils the test by which Cheng's sampler accepts a value.
  private static final double LEAST_CHENG_SHAPE = 1e-300;
  private static final double MOST_CHENG_SHAPE = 1e13;

  private Distributions() {}

  /** Draws evenly from {@code low} up to {@code high}. */
  public static double uniform(RandomGenerator random, double low, double high) {
    require(
        low <= high && Double.isFinite(high - low), "uniform", "high", "finite, from low up", high);
    return low == high ? low : random.nextDouble(low, high);
  }

  /** Draws an exponential value with a mean, which is 1 over the rate. */
  public static double exponential(RandomGenerator random, double mean) {
    require(mean >= 0, "exponential", "mean", "0 or more", mean);
    return mean * ZigguratSampler.Exponential.of(bits(random)).sample();
  }

  /** Draws a normal value with a mean and a standard deviation. */
  public static double normal(RandomGenerator random, double mean, double deviation) {
    require(Double.isFinite(mean), "normal", "mean", "finite", mean);
    requireSpread("normal", deviation);
    return mean + deviation * ZigguratSampler.NormalizedGaussian.of(bits(random)).sample();
  }

  /** Draws a log-normal value. The mean and the deviation are its own, not its logarithm's. */
  public static double logNormal(RandomGenerator random, double mean, double deviation) {
    requirePositive("logNormal", "mean", mean);
    requireSpread("logNormal", deviation);
    double variance = Math.log1p(deviation / mean * (deviation / mean));
    if (Double.isInfinite(variance)) {
      variance = 2 * (Math.log(deviation) - Math.log(mean));
    }
    return mean * Math.exp(normal(random, -variance / 2, Math.sqrt(variance)));
  }

  /** Draws a gamma value, whose mean is shape times scale. */
  public static double gamma(RandomGenerator random, double shape, double scale) {
    requirePositive("gamma", "shape", shape);
    requirePositive("gamma", "scale", scale);
    return AhrensDieterMarsagliaTsangGammaSampler.of(bits(random), shape, scale).sample();
  }

  /** Draws the sum of equal exponential stages. The mean is that of the sum. */
  public static double erlang(RandomGenerator random, int stages, double mean) {
    requirePositive("erlang", "stages", stages);
    requirePositive("erlang", "mean", mean);
    double stage = mean / stages;
    return stage >= Double.MIN_NORMAL
        ? gamma(random, stages, stage)
        : mean * gamma(random, stages, 1.0 / stages);
  }

  /** Draws a beta value from 0 to 1, whose mean is alpha over alpha plus beta. */
  public static double beta(RandomGenerator random, double alpha, double beta) {
    requirePositive("beta", "alpha", alpha);
    requirePositive("beta", "beta", beta);
    if (Math.max(alpha, beta) < LEAST_CHENG_SHAPE) {
      // All of the distribution is nearer to 0 or 1 than a double can tell.
      return random.nextDouble() < alpha / (alpha + beta) ? 1 : 0;
    } else if (Math.max(alpha, beta) > MOST_CHENG_SHAPE) {
      return 1 / (1 + gamma(random, beta, 1) / gamma(random, alpha, 1));
    }
    return ChengBetaSampler.of(bits(random), alpha, beta).sample();
  }

  /** Draws a Weibull value. */
  public static double weibull(RandomGenerator random, double shape, double scale) {
    requirePositive("weibull", "shape", shape);
    requirePositive("weibull", "scale", scale);
    return scale * Math.pow(exponential(random, 1), 1 / shape);
  }

  /** Draws a Pareto value, which is the scale or more. */
  public static double pareto(RandomGenerator random, double shape, double scale) {
    requirePositive("pareto", "shape", shape);
    requirePositive("pareto", "scale", scale);
    return InverseTransformParetoSampler.of(bits(random), scale, shape).sample();
  }

  /** Draws a value from {@code low} to {@code high} whose density peaks at the mode. */
  public static double triangular(RandomGenerator random, double low, double mode, double high) {
    require(low <= mode && mode <= high, "triangular", "mode", "from low to high", mode);
    require(Double.isFinite(high - low), "triangular", "range", "finite", high - low);
    double place = random.nextDouble() * (high - low);
    return place < mode - low
        ? low + rootOfProduct(place, mode - low)
        : high - rootOfProduct(high - low - place, high - mode);
  }

  /** Returns true with a chance from 0 to 1. */
  public static boolean bernoulli(RandomGenerator random, double chance) {
    requireChance("bernoulli", chance);
    return random.nextDouble() < chance;
  }

  /** Draws the number of successes in some trials, in time logarithmic in their number. */
  public static int binomial(RandomGenerator random, int trials, double chance) {
    require(trials >= 0, "binomial", "trials", "0 or more", trials);
    requireChance("binomial", chance);
    int successes = 0;
    int left = trials;
    double share = chance;
    // The middle one of n uniform values is a beta value, and it settles those on one side of it.
    while (left > FEW_TRIALS) {
      int rank = left / 2 + 1;
      double middle = beta(random, rank, left - rank + 1);
      if (middle < share) {
        successes += rank;
        left -= rank;
        share = (share - middle) / (1 - middle);
      } else {
        left = rank - 1;
        share /= middle;
      }
    }
    for (; left > 0; left--) {
      successes += random.nextDouble() < share ? 1 : 0;
    }
    return successes;
  }

  /**
   * Draws the number of failures before the first success. A draw that is too large for an {@code
   * int} fails the event, as is likely only with a chance below 1e-8.
   */
  public static int geometric(RandomGenerator random, double chance) {
    boolean inRange = chance >= LEAST_GEOMETRIC_CHANCE && chance <= 1;
    require(inRange, "geometric", "chance", "from 1e-9 to 1", chance);
    int failures = GeometricSampler.of(bits(random), chance).sample();
    boolean fits = failures < Integer.MAX_VALUE;
    require(fits, "geometric", "chance", "large enough for every draw to fit an int", chance);
    return failures;
  }

  /** Draws a Poisson count. */
  public static int poisson(RandomGenerator random, double mean) {
    require(mean >= 0 && mean <= MOST_POISSON_MEAN, "poisson", "mean", "from 0 to 1e9", mean);
    if (mean > RARE_POISSON_MEAN) {
      return PoissonSampler.of(bits(random), mean).sample();
    }
    return mean == 0 ? 0 : rareCount(bits(random).nextDouble(), mean);
  }

  /** Draws a rank from 1 to {@code ranks}, with a chance in proportion to 1 over its power. */
  public static int zipf(RandomGenerator random, int ranks, double exponent) {
    requirePositive("zipf", "ranks", ranks);
    requirePositive("zipf", "exponent", exponent);
    return RejectionInversionZipfSampler.of(bits(random), ranks, exponent).sample();
  }

  /** Draws an index into the weights, with a chance in proportion to its weight. */
  public static int weighted(RandomGenerator random, double... weights) {
    double total = 0;
    for (double weight : weights) {
      require(weight >= 0, "weighted", "each weight", "0 or more", weight);
      total += weight;
    }
    requirePositive("weighted", "the sum of the weights", total);
    // Below a subnormal total there are too few doubles to draw from.
    double scale = total < Double.MIN_NORMAL ? 0x1p53 : 1;
    // The place is below the total, which the same additions reach again.
    double place = random.nextDouble(total * scale);
    int index = 0;
    for (double passed = weights[0]; passed * scale <= place; passed += weights[index]) {
      index++;
    }
    return index;
  }

  /** Inverts the Poisson distribution, down to chances as small as the gaps between places. */
  private static int rareCount(double place, double mean) {
    int count = 0;
    double chance = Math.exp(-mean);
    for (double passed = chance; passed <= place && chance > 0x1p-53; passed += chance) {
      count++;
      chance *= mean / count;
    }
    return count;
  }

  /** The root fits a double even where the product does not. */
  private static double rootOfProduct(double a, double b) {
    double product = a * b;
    return product >= Double.MIN_NORMAL && Double.isFinite(product)
        ? Math.sqrt(product)
        : Math.sqrt(a) * Math.sqrt(b);
  }

  private static UniformRandomProvider bits(RandomGenerator random) {
    return random::nextLong;
  }

  private static void requirePositive(String draw, String name, double value) {
    require(value > 0 && Double.isFinite(value), draw, name, "finite and above 0", value);
  }

  private static void requireSpread(String draw, double value) {
    require(value >= 0 && Double.isFinite(value), draw, "deviation", "finite and 0 or more", value);
  }

  private static void requireChance(String draw, double value) {
    require(value >= 0 && value <= 1, draw, "chance", "from 0 to 1", value);
  }

  private static void require(boolean met, String draw, String name, String range, double value) {
    if (!met) {
      throw new IllegalArgumentException(
          "Distributions." + draw + ": " + name + " must be " + range + ", not " + value);
    }
  }
}
