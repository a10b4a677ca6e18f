package org.weftsim.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.weftsim.model.Chart;
import org.weftsim.model.Footage;
import org.weftsim.model.ImmutableDoubleArray;
import org.weftsim.model.Snapshot;

class PicturesTest {
  private final Html page = new Html();

  @Test
  void seriesWithOtherTimesShareAPlotAndEachHoldsItsValueBetweenItsOwn() throws IOException {
    Map<String, Snapshot> results =
        Map.of(
            "a",
            new Snapshot.Series(List.of(0.0, 2.0), List.of(5.0, 6.0)),
            "b",
            new Snapshot.Series(List.of(1.0, 3.0), List.of(7.0, 8.0)));
    Plots plots = new Plots();

    new ResultPlots(results, page)
        .write(
            Map.of(
                "both", Chart.of("a", "b", "c").line("b", "Bees").y("mass", "kg").mark(1, "then")),
            plots);
    plots.writeData(page);

    assertThat(page.toString())
        .containsOnlyOnce("<figure>")
        .contains(
            "\"mass (kg)\"",
            "[0.0,1.0,2.0,3.0]",
            "\"a\",\"values\":[5.0,5.0,6.0,null]",
            "\"Bees\",\"values\":[null,7.0,7.0,8.0]",
            "{\"at\":1.0,\"label\":\"then\"}",
            "leaves out a line",
            "'c'");
  }

  @Test
  void aFrameHasTheLatestChangeOfEachCellWhateverTheOrderOfMerging() throws IOException {
    new MoviePlayer(footage(1.9, 0, 4, 0, 0, 1, 1.5, 0, 3, 3, 0, 4, 4, 0, Double.NaN, 0, 1, 0.5))
        .write("m", 0, page);

    assertThat(page.toString()).contains("\"frames\":[[0,0,1,1,0.5],[2,0,4],[4,0,null]]");
  }

  @Test
  void aLongMovieKeepsFewerFramesAndSaysSo() throws IOException {
    double[] changes = new double[3 * 1_100_000];
    for (int i = 0; i < changes.length / 3; i++) {
      changes[3 * i] = i;
      changes[3 * i + 2] = i % 3;
    }

    new MoviePlayer(footage(changes)).write("m", 0, page);

    assertThat(page.toString())
        .contains("one frame in 2.", "\"step\":2.0")
        .hasSizeLessThan(8_000_000);
  }

  private static Footage footage(double... changes) {
    return new Footage(
        Footage.Scene.SQUARES,
        2,
        1,
        1,
        new Footage.Words("", "", List.of()),
        ImmutableDoubleArray.copyOf(changes));
  }
}
