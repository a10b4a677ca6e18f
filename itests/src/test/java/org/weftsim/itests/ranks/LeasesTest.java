package org.weftsim.itests.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.run.Outcome;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LeasesTest {
  private static final int WORDS = 1 << 18;
  private static final int PAGES = WORDS * Long.BYTES / 4096;

  /** LP 0 runs some code five times on the array of LP 1, which is on the other rank. */
  private static Outcome.Stats touch(String code, int words, String checkpoint) {
    Trial trial =
        new Sketch()
            .members("static Node other; static long at(long[] array, int i) { return array[i]; }")
            .fields("long[] data; long sum;")
            .start(
                "if (id() == 1) { data = new long["
                    + words
                    + "]; data[7] = 5; }"
                    + " for (int i = 1; i <= 5; i++) send(this, i, new Tick());")
            .on(
                "if (id() == 0) { long[] data = other.data; "
                    + code
                    + " } else say(data[9] + data[data.length - 1]++);")
            .build("node = new Node(); other = new Node();")
            .report("results.put(\"sum\", node.sum);")
            .trial()
            .plugin("checkpoint", checkpoint);
    String expected = trial.plain().observed();
    Result result = Jobs.checked(trial.workers(1), 2, 1);
    assertThat(result.observed()).isEqualTo(expected);
    return result.outcome().stats();
  }

  @Test
  void touchingOneElementLeasesFewPages() {
    Outcome.Stats stats = touch("sum += data[7] + data[200_000]++;", WORDS, "full");
    assertThat(stats.traffic().leases() / stats.crossState().rendezvous()).isLessThan(PAGES / 10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for (int i = 0; i < data.length; i++) sum += data[i];",
        "int i = 0; while (i < data.length) { sum += at(data, i++); if (sum < 0) this.data = new"
            + " long[1]; }",
        "sum += data.clone()[7];",
        "Arrays.fill(data, (long) now());"
      })
  void aBulkAccessIsNoRoundTripPerPage(String code) {
    Outcome.Traffic traffic = touch(code, WORDS, "incremental").traffic();
    assertThat(traffic.leases()).isGreaterThanOrEqualTo(5L * PAGES);
    assertThat(traffic.fetches()).isLessThan(traffic.leases() / 20);
  }

  @Test
  void aFetchSuspendsTheEventAndNotItsWorker() {
    Outcome.Stats stats =
        touch(
            "for (int i = 0; i < 8; i++) sum += at(data, i * 30_000 + (int) (sum & 1));",
            WORDS,
            "full");

    assertThat(stats.crossState().suspensions()).isGreaterThan(2 * stats.crossState().rendezvous());
  }

  @Test
  void onlyPagesThatWereWrittenToGoBack() {
    Outcome.Traffic traffic =
        touch("sum += data.clone()[7]; data[9] += sum;", WORDS, "incremental").traffic();
    assertThat(traffic.frameBytes()).isLessThan(traffic.leases() * 4096 * 11 / 10);
  }

  @Test
  void aWriteTooLargeForSpeculationRunsAtACut() {
    Outcome.Stats stats = touch("Arrays.fill(data, (long) now());", 4 * WORDS, "incremental");
    assertThat(stats.deferredEvents()).isPositive();
  }

  @Test
  void reportReadsAndWritesMoreThanRankZeroHasRoomFor() {
    Trial trial =
        new Sketch()
            .members("static Node[] all = new Node[64];")
            .fields("long[] data;")
            .start("data = new long[20_000]; Arrays.fill(data, id());")
            .build("for (int i = 0; i < 64; i++) all[i] = new Node();")
            .report(
                "for (int i = 1; i < 64; i++) System.arraycopy(all[i - 1].data, 0, all[i].data, i,"
                    + " 9000); for (Node each : all) say(Arrays.hashCode(each.data));")
            .trial();
    String expected = trial.plain().observed();

    Result result = Jobs.checked(trial.memory(6 << 20), 4, 1);

    assertThat(result.observed()).isEqualTo(expected);
    Outcome.Traffic traffic = result.outcome().stats().traffic();
    assertThat(traffic.stateBytes())
        .isGreaterThan(9 << 20)
        .isEqualTo(4 * traffic.largestShareBytes());
  }
}
