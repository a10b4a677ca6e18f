package org.weftsim.kernel.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CallTimerTest {
  private static final int READING = 21;

  private long now = 1;
  private long readings;
  private final CallTimer timer = new CallTimer(this::read);

  private long read() {
    readings++;
    now += READING;
    return now;
  }

  private void call(long nanos) {
    long started = timer.start();
    now += nanos;
    timer.stop(started);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 300, 50_000})
  void countsEveryCallAndEstimatesTheirTimeWithoutTheClocksOwn(int mean) {
    SplittableRandom random = new SplittableRandom(mean);
    long total = 0;
    for (int call = 0; call < 2_000_000; call++) {
      long nanos = Math.round(mean * random.nextExponential());
      total += nanos;
      call(nanos);
    }

    assertThat(timer.calls()).isEqualTo(2_000_000);
    assertThat(timer.nanos()).isCloseTo(total, withinPercentage(8));
  }

  @Test
  void shortCallsSeldomReadTheClock() {
    for (int call = 0; call < 100_000; call++) {
      call(10);
    }

    assertThat(readings).isLessThan(500);
  }

  @Test
  void aCallThatThrowsStillCounts() {
    timer.start();
    call(100);

    assertThat(timer.calls()).isEqualTo(2);
    assertThat(timer.nanos()).isEqualTo(100);
  }
}
