package org.weftsim.kernel.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.run.Network;
import org.weftsim.run.Settings;

class RunConfigTest {
  @ParameterizedTest
  @CsvSource({"4, 0, 2", "1, 0, 8", "16, 0, 1", "4, 6, 8"})
  void ranksDivideTheCoresThatTheyShareUnlessTheWorkersAreGiven(
      int sharers, int workers, int threads) {
    Object network =
        Proxy.newProxyInstance(
            Network.class.getClassLoader(),
            new Class<?>[] {Network.class},
            (_, method, _) -> method.getName().equals("coreSharers") ? sharers : 16);
    OutputStream none = OutputStream.nullOutputStream();
    Settings settings =
        new Settings(
            Map.of(),
            OptionalDouble.empty(),
            1,
            workers == 0 ? OptionalInt.empty() : OptionalInt.of(workers),
            OptionalLong.empty(),
            1 << 24,
            Map.of(),
            none,
            none);

    RunConfig config =
        new RunConfig(
            settings.attach(network), null, null, null, Map.of(), List.of(), 8, Duration.ZERO);

    assertThat(config.usableCores()).isEqualTo(threads);
  }
}
