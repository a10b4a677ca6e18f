package org.weftsim.model;

import static java.lang.Double.MAX_VALUE;
import static java.lang.Double.MIN_VALUE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.weftsim.model.Distributions.bernoulli;
import static org.weftsim.model.Distributions.beta;
import static org.weftsim.model.Distributions.binomial;
import static org.weftsim.model.Distributions.erlang;
import static org.weftsim.model.Distributions.exponential;
import static org.weftsim.model.Distributions.gamma;
import static org.weftsim.model.Distributions.geometric;
import static org.weftsim.model.Distributions.logNormal;
import static org.weftsim.model.Distributions.normal;
import static org.weftsim.model.Distributions.pareto;
import static org.weftsim.model.Distributions.poisson;
import static org.weftsim.model.Distributions.triangular;
import static org.weftsim.model.Distributions.uniform;
import static org.weftsim.model.Distributions.weibull;
import static org.weftsim.model.Distributions.weighted;
import static org.weftsim.model.Distributions.zipf;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Every sampler with the least and the greatest parameters. */
class DistributionEdgesTest {
  private static final int DRAWS = 20_000;
  private static final int MOST = Integer.MAX_VALUE;

  /** The chance of a normal value up to one deviation above its mean. */
  private static final double ONE_SIGMA = 0.841345;

  /** The chance of an exponential value up to its mean. */
  private static final double ONE_MEAN = 1 - 1 / Math.E;

  /** A chance is what can be checked where the mean or the variance does not fit a double. */
  record Edge(String name, ToDoubleFunction<RandomGenerator> draw, double upTo, double chance) {
    @Override
    public String toString() {
      return name;
    }
  }

  static final List<Edge> EDGES =
      List.of(
          new Edge("uniform, wide", r -> uniform(r, -8e307, 8e307), 4e307, 0.75),
          new Edge("uniform, narrow", r -> uniform(r, 1, Math.nextUp(1.0)), 1, 1),
          new Edge("exponential, tiny", r -> exponential(r, 1e-310), 1e-310, ONE_MEAN),
          new Edge("exponential, huge", r -> exponential(r, 1e306), 1e306, ONE_MEAN),
          new Edge("normal, offset", r -> normal(r, 1.7e12, 1), 1.7e12 + 1, ONE_SIGMA),
          new Edge("normal, huge", r -> normal(r, 0, 1e306), 1e306, ONE_SIGMA),
          new Edge("logNormal, narrow", r -> logNormal(r, 1, 1e-12), 1 + 1e-12, ONE_SIGMA),
          new Edge("logNormal, wide", r -> logNormal(r, 1, 1e200), 1e-200, 0.5),
          new Edge("gamma, least", r -> gamma(r, MIN_VALUE, 1), 0, 1),
          new Edge("gamma, tiny", r -> gamma(r, 1e-3, 1), 1e-300, 0.5015),
          new Edge("gamma, huge", r -> gamma(r, 1e22, 1), 1e22 + 1e11, ONE_SIGMA),
          new Edge("gamma, most", r -> gamma(r, MAX_VALUE, 0.5), MAX_VALUE / 2, 1),
          new Edge("erlang, most", r -> erlang(r, MOST, 1), 1 + 1 / Math.sqrt(MOST), ONE_SIGMA),
          new Edge("erlang, tiny", r -> erlang(r, 1_000_000, 1e-318), 1.001e-318, ONE_SIGMA),
          new Edge("beta, least", r -> beta(r, MIN_VALUE, 3 * MIN_VALUE), 0.5, 0.75),
          new Edge("beta, tiny", r -> beta(r, 3e-300, 1e-300), 0.5, 0.25),
          new Edge("beta, least alpha", r -> beta(r, MIN_VALUE, 1), 1e-300, 1),
          new Edge("beta, least beta", r -> beta(r, 1, MIN_VALUE), Math.nextDown(1.0), 0),
          new Edge("beta, large beta", r -> beta(r, 1, 1e13), 1e-13, ONE_MEAN),
          new Edge("beta, huge beta", r -> beta(r, 1, 1e17), 1e-17, ONE_MEAN),
          new Edge("beta, least and most", r -> beta(r, MIN_VALUE, MAX_VALUE), 0, 1),
          new Edge("beta, large", r -> beta(r, 1e13, 1e13), 0.5 + 1 / Math.sqrt(8e13), ONE_SIGMA),
          new Edge("beta, huge", r -> beta(r, 1e18, 1e18), 0.5 + 1 / Math.sqrt(8e18), ONE_SIGMA),
          new Edge("beta, most", r -> beta(r, MAX_VALUE, MAX_VALUE), 0.5, 1),
          new Edge("weibull, tiny", r -> weibull(r, 1e-3, 2), 2, ONE_MEAN),
          new Edge("weibull, huge", r -> weibull(r, 1e12, 2), 2, ONE_MEAN),
          new Edge("pareto, tiny", r -> pareto(r, 1e-3, 1), 0x1p1000, 0.5),
          new Edge("pareto, huge", r -> pareto(r, 1e12, 1), 1 + 1e-12, ONE_MEAN),
          new Edge("triangular, tiny", r -> triangular(r, 0, 4e-300, 4e-300), 2e-300, 0.25),
          new Edge("triangular, huge", r -> triangular(r, 0, 0, 4e300), 2e300, 0.75),
          new Edge("bernoulli, never", r -> bernoulli(r, 0) ? 1 : 0, 0, 1),
          new Edge("bernoulli, always", r -> bernoulli(r, 1) ? 1 : 0, 0, 0),
          new Edge("binomial, most", r -> binomial(r, MOST, 0.5), 0x1p30 + 23_170, ONE_SIGMA),
          new Edge("binomial, rare", r -> binomial(r, MOST, 1.0 / MOST), 0, 1 - ONE_MEAN),
          new Edge("binomial, sure", r -> binomial(r, MOST, 1 - 1.0 / MOST), MOST - 1, ONE_MEAN),
          new Edge("geometric, rare", r -> geometric(r, 1e-8), 1e8, ONE_MEAN),
          new Edge("geometric, sure", r -> geometric(r, Math.nextDown(1.0)), 0, 1),
          new Edge("poisson, least", r -> poisson(r, MIN_VALUE), 0, 1),
          new Edge("poisson, most", r -> poisson(r, 1e9), 1e9 + Math.sqrt(1e9), ONE_SIGMA),
          new Edge("zipf, flat", r -> zipf(r, MOST, MIN_VALUE), 0x1p29, 0.25),
          new Edge("zipf, steep", r -> zipf(r, MOST, MAX_VALUE), 1, 1),
          new Edge("zipf, about 1", r -> zipf(r, 3, Math.nextUp(1.0)), 1, 6.0 / 11),
          new Edge("weighted, least", r -> weighted(r, MIN_VALUE, 0, 3 * MIN_VALUE), 1, 0.25),
          new Edge("weighted, huge", r -> weighted(r, 4e307, 12e307), 0, 0.25));

  private final RandomGenerator random = new SplittableRandom(1);

  @ParameterizedTest
  @FieldSource("EDGES")
  void drawsFallBelowAPointAsOftenAsTheyShould(Edge edge) {
    double[] draws =
        IntStream.range(0, DRAWS).mapToDouble(_ -> edge.draw().applyAsDouble(random)).toArray();
    double below = IntStream.range(0, DRAWS).filter(i -> draws[i] <= edge.upTo()).count();

    assertThat(IntStream.range(0, DRAWS).filter(i -> Double.isNaN(draws[i]))).isEmpty();
    assertThat(below / DRAWS)
        .isCloseTo(
            edge.chance(), within(4 * Math.sqrt(edge.chance() * (1 - edge.chance()) / DRAWS)));
  }

  @Test
  void aCountThatAnIntCannotHoldIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> geometric(random, 1e-10))
        .withMessage("Distributions.geometric: chance must be from 1e-9 to 1, not 1.0E-10");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IntStream.range(0, DRAWS).forEach(_ -> geometric(random, 1e-9)))
        .withMessageContaining("fit an int");
    assertThatIllegalArgumentException().isThrownBy(() -> poisson(random, 1e10));
  }

  @Test
  void rareEventsCanCoincide() {
    // With a mean of 0.001, two or more have the chance 5e-7, and three or more 1.7e-10.
    assertThat(poisson(always(1 - 6e-7), 1e-3)).isEqualTo(1);
    assertThat(poisson(always(1 - 4e-7), 1e-3)).isEqualTo(2);
    assertThat(poisson(always(1 - 1e-10), 1e-3)).isEqualTo(3);
    assertThat(poisson(() -> -1, 1e-3)).isBetween(4, 6);
  }

  @Test
  void rareEventsAreOtherwiseTheLibrarysDrawForDraw() {
    RandomGenerator twin = new SplittableRandom(1);
    int[] expected = PoissonSampler.of(twin::nextLong, 1e-3).samples(DRAWS).toArray();

    assertThat(IntStream.range(0, DRAWS).map(_ -> poisson(random, 1e-3)).toArray())
        .contains(1)
        .isEqualTo(expected);
  }

  private static RandomGenerator always(double place) {
    return () -> (long) (place * 0x1p53) << 11;
  }
}
