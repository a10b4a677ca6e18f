package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.itests.cli.MeasuredRun.ALLOWANCE_MEGABYTES;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the whole process takes from the system. */
class ResidentMemoryTest {
  @TempDir Path folder;

  private MeasuredRun within(int megabytes, String model, String options) throws Exception {
    MeasuredRun run = MeasuredRun.of(folder, model, options + " --memory " + megabytes + "m");
    assertThat(run.peakMegabytes()).isLessThanOrEqualTo(megabytes + ALLOWANCE_MEGABYTES);
    return run;
  }

  @ParameterizedTest
  @CsvSource({"--mode window, eventsInSprints", "--sync cs, checkpoints"})
  void outputThatHasNotCommittedIsBounded(String mode, String speculation) throws Exception {
    MeasuredRun run = within(32, "Loud", "--set lps=6000 --set at=20 --workers 2 " + mode);
    assertThat(run.observed()).contains(" " + 6000L * (100 * 1024 + 1) + " bytes");
    assertThat(run.stats().required(speculation).asLong()).isPositive();
  }

  @Test
  void traceRowsThatHaveNotCommittedAreBounded() {
    String model = Weft.CHECKOUT.resolve("itests/src/test/resources/memory/WideTrace.java") + "";
    JsonNode outcome =
        new Weft(folder, Map.of("WEFT_JAVA_OPTS", "-Xmx96m"))
            .outcome(
                "run",
                model,
                "--trace=/dev/null",
                "--set=lps=100000",
                "--until=1.5",
                "--mode=window",
                "--workers=2",
                "--check=1");
    assertThat(outcome.at("/stats/undoneSprints").asLong()).isPositive();
  }

  @Test
  void theQueueOfPendingEventsCountsAgainstTheLimit() throws Exception {
    MeasuredRun run =
        within(400, "Parcels", "--until 0.05 --set ints=0 --set each=250000 --workers 2");
    long peak = run.stats().required("peakBytes").asLong() >> 20;
    assertThat(run.peakMegabytes()).isLessThanOrEqualTo(peak + ALLOWANCE_MEGABYTES);
    assertThat(peak).as("twice the slots of two million events").isGreaterThan(250);
  }

  @Test
  void aDoomedCallOfTheJdkIsGivenUpBeforeItFillsTheHeap() throws Exception {
    MeasuredRun run = within(16, "Sentinel", "--mode timewarp --workers 2 --check 1");
    assertThat(run.stats().required("deferredEvents").asLong()).isPositive();
  }

  private Weft.Exit withAddresses(int kilobytes, String options) {
    String script =
        "ulimit -v %d && exec \"$0\" run phold --until 20 --workers 2 %s"
            .formatted(kilobytes, options);
    return new Weft(folder).execute(List.of("bash", "-c", script, Weft.PROGRAM.toString()));
  }

  @Test
  void aRunFitsIntoTheAddressesThatItMayHave() {
    withAddresses(4_000_000, "").succeeded();
  }

  @Test
  void tooFewAddressesAreNamed() {
    withAddresses(4_000_000, "--memory 2g").failed(3, "'ulimit -v' leaves", "smaller --memory");
    withAddresses(500_000, "").failed(3, "'ulimit -v' allows 500000 KB", "raise that limit");
  }
}
