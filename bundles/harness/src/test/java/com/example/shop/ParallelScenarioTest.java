package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.harness.RunException;
import org.weftsim.harness.RunResult;
import org.weftsim.harness.Scenario;
import org.weftsim.model.Lp;
import org.weftsim.model.Model;
import org.weftsim.model.Results;
import org.weftsim.spi.Checkpointer;
import org.weftsim.spi.Checkpointing;
import org.weftsim.spi.LogSpace;
import org.weftsim.spi.Partition;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Stock;

@Timeout(120)
class ParallelScenarioTest {
  /** Tills pass coins on, and put a tip straight into the receiver's drawer. */
  public static class Tills implements Model {
    static Till[] tills;

    record Coin() {}

    static class Till extends Lp<Coin> {
      final long[] drawer = new long[5];

      @Override
      protected void start() {
        send(this, 1, new Coin());
      }

      @Override
      protected void on(Coin coin) {
        Till other = tills[random().nextInt(tills.length)];
        other.drawer[id() % 5] += 1 + drawer[0] % 7;
        send(other, random().nextExponential(), coin);
      }
    }

    @Override
    public void build() {
      tills = new Till[12];
      for (int i = 0; i < tills.length; i++) {
        tills[i] = new Till();
      }
    }

    @Override
    public void report(Results results) {
      results.put("first", tills[0].drawer[0]);
    }
  }

  /** Logs through a byte array, in two parts that end within a word. */
  @Plugin(name = "bytes", help = "")
  record ByteLogs(int overrun) implements Checkpointing {
    @Override
    public Checkpointer open(Partition partition, LogSpace space) {
      return new Checkpointer() {
        @Override
        public long take(Stock stock) {
          int size = (int) stock.extent();
          byte[] bytes = new byte[1 + size];
          stock.getBytes(0, bytes, 1, size + overrun);
          long log = space.allocate(Long.BYTES + size + 5L);
          space.putLong(log, 0, size);
          space.putBytes(log, Long.BYTES, bytes, 1, 3);
          space.putBytes(log, 2 * Long.BYTES, bytes, 4, size - 3);
          return log;
        }

        @Override
        public void restore(Stock stock, long log) {
          byte[] bytes = new byte[(int) space.getLong(log, 0)];
          space.getBytes(log, 2 * Long.BYTES, bytes, 3, bytes.length - 3);
          space.getBytes(log, Long.BYTES, bytes, 0, 3);
          stock.putBytes(0, bytes, 0, bytes.length);
        }

        @Override
        public void discard(int index, long log) {
          space.free(log);
        }

        @Override
        public void release(int index, long log) {
          space.free(log);
        }
      };
    }
  }

  private static final Scenario TILLS = Scenario.of(Tills.class).until(200).memory(64 << 20);

  private static RunResult sameAsPlain(Scenario scenario) {
    RunResult result = scenario.run();
    assertThat(result).hasToString(TILLS.run().toString());
    return result;
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "sequential", "window", "timewarp", "auto"})
  void everyModeGivesThePlainResult(String mode) {
    RunResult result = sameAsPlain(TILLS.workers(2).mode(mode));

    assertThat(result.seconds()).isPositive();
    if (!mode.equals("auto")) {
      assertThat(result.stats()).containsEntry("workers", mode.equals("plain") ? 1L : 2L);
    }
  }

  @Test
  void theDefaultsAreThoseOfTheCommand() {
    assertThat(sameAsPlain(TILLS.mode("timewarp")).plugins().values())
        .containsExactly("ltf", "async", "auto", "auto", "barrier", "ecs", "glp", "lazy");
  }

  @Test
  void pluginsAreChosenTunedAndSwapped() {
    Scenario sparse =
        TILLS
            .workers(2)
            .check(1)
            .plugin("saving", "sparse")
            .plugin("sync", "cs")
            .swap(100, "gvt", "barrier");

    RunResult often = sameAsPlain(sparse.tune("sparse.interval", 1));
    RunResult seldom = sameAsPlain(sparse.tune("sparse.interval", 20));

    assertThat(often.plugins()).containsEntry("saving", "sparse").containsEntry("gvt", "barrier");
    assertThat(often.stats().get("replayedEvents")).isZero();
    assertThat(seldom.stats().get("replayedEvents")).isPositive();
  }

  @Test
  void aPluginOfOnesOwnLogsThroughByteArrays() {
    Scenario own = TILLS.workers(2).deploy(new ByteLogs(0)).plugin("checkpoint", "bytes");

    sameAsPlain(own);
    assertThat(sameAsPlain(own.check(1)).figures().get("checkpoint.restore.calls").longValue())
        .isPositive();
  }

  @Test
  void mistakesNameTheirFix() {
    assertThatThrownBy(() -> TILLS.deploy(new ByteLogs(1)).plugin("checkpoint", "bytes").run())
        .hasMessageContainingAll("'bytes'", "Stock.getBytes", "not within an array");
    assertThatThrownBy(() -> TILLS.tune("sparse.intervall", 1).run())
        .isInstanceOf(RunException.class)
        .hasMessageContaining("did you mean 'sparse.interval'");
    assertThatThrownBy(() -> TILLS.plugin("gvt", "barier").run())
        .hasMessageContaining("Did you mean 'barrier'");
    assertThatThrownBy(() -> TILLS.mode("fast"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("timewarp");
    assertThatThrownBy(() -> TILLS.deploy("text")).hasMessageContaining("give its class a @Plugin");
  }

  @Test
  void interruptingTheCallerEndsTheRun() {
    Scenario endless = TILLS.until(Double.POSITIVE_INFINITY).workers(2);
    FutureTask<RunResult> run = new FutureTask<>(endless::run);
    Thread caller = Thread.ofPlatform().start(run);

    while (Stream.of(caller.getStackTrace())
            .noneMatch(frame -> frame.getMethodName().equals("await"))
        && !run.isDone()) {
      Thread.onSpinWait();
    }
    caller.interrupt();

    assertThatThrownBy(run::get)
        .cause()
        .isInstanceOfSatisfying(
            RunException.class, failure -> assertThat(failure.exitCode()).isEqualTo(130));
  }
}
