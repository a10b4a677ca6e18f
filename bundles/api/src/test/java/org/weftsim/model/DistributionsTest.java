package org.weftsim.model;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class DistributionsTest {
  private static final int DRAWS = 100_000;

  record Law(String name, ToDoubleFunction<RandomGenerator> draw, double mean, double variance) {
    @Override
    public String toString() {
      return name;
    }
  }

  static final List<Law> LAWS =
      List.of(
          new Law("uniform", r -> uniform(r, 2, 8), 5, 3),
          new Law("exponential", r -> exponential(r, 3), 3, 9),
          new Law("normal", r -> normal(r, -4, 2), -4, 4),
          new Law("logNormal", r -> logNormal(r, 10, 3), 10, 9),
          new Law("gamma", r -> gamma(r, 3, 2), 6, 12),
          new Law("gamma below 1", r -> gamma(r, 0.5, 2), 1, 2),
          new Law("erlang", r -> erlang(r, 4, 2), 2, 1),
          new Law("beta", r -> beta(r, 2, 6), 0.25, 12.0 / 576),
          new Law("beta below 1", r -> beta(r, 0.6, 0.4), 0.6, 0.12),
          new Law("weibull", r -> weibull(r, 2, 2), Math.sqrt(Math.PI), 4 - Math.PI),
          new Law("pareto", r -> pareto(r, 11, 10), 11, 11.0 / 9),
          new Law("triangular", r -> triangular(r, 0, 3, 12), 5, 6.5),
          new Law("bernoulli", r -> bernoulli(r, 0.2) ? 1 : 0, 0.2, 0.16),
          new Law("binomial", r -> binomial(r, 10, 0.3), 3, 2.1),
          new Law("binomial of many", r -> binomial(r, 1_000_000, 0.01), 10_000, 9900),
          new Law("geometric", r -> geometric(r, 0.25), 3, 12),
          new Law("poisson", r -> poisson(r, 4), 4, 4),
          new Law("poisson of many", r -> poisson(r, 500), 500, 500),
          new Law("zipf", r -> zipf(r, 3, 1), 18.0 / 11, 72.0 / 121),
          new Law("weighted", r -> weighted(r, 0, 1, 0, 3, 0), 2.5, 0.75));

  @ParameterizedTest
  @FieldSource("LAWS")
  void drawsHaveTheTextbooksMeanAndVariance(Law law) {
    RandomGenerator random = new SplittableRandom(1);
    Tally tally = new Tally();
    for (int i = 0; i < DRAWS; i++) {
      tally.add(law.draw().applyAsDouble(random));
    }

    assertThat(tally.mean()).isCloseTo(law.mean(), within(4 * Math.sqrt(law.variance() / DRAWS)));
    assertThat(tally.variance()).isCloseTo(law.variance(), within(0.05 * law.variance()));
  }

  /** Users' results depend on these. Floats allow for the last bit of another processor's exp. */
  @Test
  void drawsAreThoseOfEveryEarlierRelease() {
    RandomGenerator random = new SplittableRandom(1);
    int hash = 0;
    for (int i = 0; i < 200; i++) {
      for (Law law : LAWS) {
        hash = 31 * hash + Float.hashCode((float) law.draw().applyAsDouble(random));
      }
    }

    assertThat(hash).isEqualTo(1944770205);
  }

  @Test
  void degenerateParametersGiveTheOnlyValue() {
    RandomGenerator r = new SplittableRandom(1);

    assertThat(new double[] {uniform(r, 7, 7), normal(r, 7, 0), logNormal(r, 7, 0)})
        .containsOnly(7);
    assertThat(triangular(r, 7, 7, 7)).isEqualTo(7);
    assertThat(exponential(r, 0)).isZero();
    assertThat(new int[] {poisson(r, 0), geometric(r, 1), binomial(r, 999, 0)}).containsOnly(0);
    assertThat(binomial(r, Integer.MAX_VALUE, 1)).isEqualTo(Integer.MAX_VALUE);
  }

  @Test
  void aBadParameterIsNamed() {
    RandomGenerator r = new SplittableRandom(1);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> exponential(r, Double.NaN))
        .withMessage("Distributions.exponential: mean must be 0 or more, not NaN");
    assertThatIllegalArgumentException().isThrownBy(() -> uniform(r, 2, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> triangular(r, 0, 2, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> bernoulli(r, 1.5));
    assertThatIllegalArgumentException().isThrownBy(() -> weighted(r, 0, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> weighted(r));
  }
}
