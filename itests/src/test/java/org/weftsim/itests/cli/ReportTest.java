package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --report}, as headless Chromium shows it, and {@code --trace}. */
class ReportTest {
  private static final String SHOP = Weft.EXAMPLES.resolve("../save/Shop.java").toString();
  private static final String MARKUP = "</script><img src=x><!--&amp;";
  private static final int USEFUL_BLUE = 0xff1f6fb2;

  @TempDir Path folder;

  @Test
  void thePageShowsResultsPlotsSwapsCulpritsAndAdviceWithNoNetwork() throws IOException {
    Weft weft = new Weft(folder);
    JsonNode outcome =
        weft.outcome(
            "run",
            SHOP,
            "--set=note=" + MARKUP,
            "--check=3",
            "--workers=3",
            "--swap=200:checkpoint=full",
            "--report=my report.html",
            "--trace=trace.csv",
            "--trace-lps=2,4-5",
            "--trace-time=10:20");

    String page = show("my report.html");

    assertThat(page.split("<canvas")).as("four results and three timelines").hasSize(7 + 1);
    assertThat(page)
        .doesNotContain("<img")
        .contains("&lt;/script&gt;&lt;img src=x&gt;&lt;!--&amp;amp;");
    assertThat(page).contains(outcome.get("digest").asText());
    assertThat(part(page, "marks", "</table>")).contains(">200<", "checkpoint: auto to full");
    assertThat(part(page, "culprits", "</table>"))
        .contains("Shop$Till")
        .containsPattern(">Till \\d<");
    assertThat(part(page, "statics", "</table>")).contains("Shop.receipts");
    assertThat(part(page, "advice", "</ul>")).contains("--check forces rollbacks");

    JsonNode plots = new ObjectMapper().readTree(part(page, "data", "</script>"));
    assertThat(plots.at("/3/curves/1/values"))
        .isEqualTo(outcome.at("/results/line over time/values"));
    assertThat(last(plots.at("/5/curves/1/values"))).isEqualTo(outcome.get("events").asLong());
    assertThat(last(plots.at("/5/curves/2/values")))
        .isPositive()
        .isEqualTo(outcome.at("/stats/undoneEvents").asLong());
    BufferedImage shot = ImageIO.read(folder.resolve("page.png").toFile());
    int[] pixels = shot.getRGB(0, 0, shot.getWidth(), shot.getHeight(), null, 0, shot.getWidth());
    assertThat(Arrays.stream(pixels).filter(pixel -> pixel == USEFUL_BLUE).count())
        .as("pixels of curves")
        .isGreaterThan(1000);

    assertThat(Files.readAllLines(folder.resolve("trace.csv")).stream().skip(1))
        .hasSizeGreaterThan(20)
        .allMatch(row -> row.matches("1\\d\\.\\d+,0,\\d,\\d+,[245],Shop\\$Till,\"[A-Z_]+\""));
  }

  @Test
  void chartsAndMoviesShowAModelsWordsAsTextAndAMovieCanBeWound() throws IOException {
    String pasture = Weft.EXAMPLES.resolve("../space/Pasture.java").toString();
    new Weft(folder)
        .call(
            "run",
            pasture,
            "--set=note=" + MARKUP,
            "--mode=timewarp",
            "--workers=2",
            "--report=r.html")
        .succeeded();
    Path file = folder.resolve("r.html");
    Files.writeString(
        file,
        Files.readString(file)
            .replace(
                "</body>",
                """
                <script>
                  const [slider, canvas] = [".movie input", ".movie canvas"].map((part) => document.querySelector(part));
                  const pictures = [30, 3, 30].map((frame) => {
                    slider.value = frame;
                    slider.dispatchEvent(new Event("input"));
                    return canvas.toDataURL();
                  });
                  document.querySelector(".movie button").click();
                  const wide = document.querySelector("#plot-0 canvas").clientWidth > 0.9 * innerWidth;
                  document.title = [pictures[0] !== pictures[1], pictures[0] === pictures[2], wide, "checked"];
                </script></body>\
                """));

    String page = show("r.html");

    String text = "&lt;/script&gt;&lt;img src=x&gt;&lt;!--&amp;amp;";
    assertThat(page)
        .doesNotContain("<img")
        .contains(
            "<title>true,true,true,checked</title>",
            ">Pause</button>",
            "The flock" + text,
            ">ill" + text + "</div>",
            ">ill" + text + "</span>",
            "last grazed" + text + " (day)",
            " days" + text + "</output>");
    assertThat(part(page, "meetings", "</table>"))
        .containsPattern(">Sheep \\d+<")
        .containsPattern(">Tile \\d+<");
    assertThat(part(page, "speed-ups", "</table>")).contains("at best");
  }

  @Test
  void explainAndTheReportsAdviceNameTheSameLineAndShowItsCodeAsText() throws IOException {
    Weft weft = new Weft(folder);
    Files.writeString(
        folder.resolve("Desks.java"),
        """
        import org.weftsim.model.*;
        public class Desks implements Model {
          static long next;
          static class Desk extends Lp<String> {
            long last;
            protected void start() { after(1, ""); }
            protected void on(String event) {
              last = next++; // %s
              after(1, event);
            }
          }
          public void build() { for (int i = 0; i < 64; i++) new Desk(); }
          public void report(Results results) { System.out.println("reported"); }
        }
        """
            .formatted(MARKUP));

    Weft.Exit explained =
        weft.call("explain", "Desks.java", "--until=50", "--json=e.json", "--report=e.html")
            .succeeded();
    Weft.Exit ran =
        weft.call("run", "Desks.java", "--until=50", "--plain", "--report=r.html").succeeded();

    assertThat(explained.out())
        .contains(
            "1. The LPs share Desks.next",
            "Desks.java:8  last = next++;",
            "Remedy: ",
            "1.0 to 64.0 on 64")
        .doesNotContain("reported");
    assertThat(Weft.json(folder.resolve("e.json")).at("/limits/0/lines/0").asText())
        .isEqualTo("Desks.java:8");
    assertThat(ran.out()).isEqualTo("reported\n");
    String report = Files.readString(folder.resolve("r.html"));
    assertThat(part(report, "advice", "</ul>")).contains("Desks.next", "Desks.java:8");
    assertThat(part(report, "limits", "</ol>"))
        .contains("&lt;img src=x&gt;")
        .doesNotContain("<img")
        .isEqualTo(part(Files.readString(folder.resolve("e.html")), "limits", "</ol>"));
  }

  @Test
  void aFileThatCannotBeWrittenCostsNeitherTheResultsNorTheOtherFiles() {
    Weft.Exit exit =
        new Weft(folder).call("run", SHOP, "--plain", "--trace=/dev/full", "--report=r.html");
    exit.failed(3, "cannot write --trace /dev/full: No space left on device");
    assertThat(exit.out()).contains("line: duration 600.0");
    assertThat(folder.resolve("r.html")).content().contains("Java heap").endsWith("</html>\n");
  }

  /** Returns a page as its scripts leave it, and takes a picture of it as {@code page.png}. */
  private String show(String file) {
    Weft.Exit browser =
        new Weft(folder)
            .execute(
                List.of(
                    "chromium",
                    "--headless",
                    // The sandbox refuses root, which CI may be; the page is the test's own.
                    "--no-sandbox",
                    "--disable-gpu",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--host-resolver-rules=MAP * ~NOTFOUND",
                    "--enable-logging=stderr",
                    "--user-data-dir=" + folder.resolve("browser"),
                    "--window-size=1280,2000",
                    "--screenshot=page.png",
                    "--dump-dom",
                    folder.resolve(file).toUri().toString()))
            .succeeded();

    assertThat(browser.err())
        .as("errors of scripts, and refused fetches")
        .doesNotContain("CONSOLE");
    return browser.out();
  }

  /** Returns what the element with an id holds. */
  private static String part(String page, String id, String end) {
    assertThat(page).contains("id=\"" + id + "\">");
    int start = page.indexOf('>', page.indexOf("id=\"" + id + "\"")) + 1;
    return page.substring(start, page.indexOf(end, start));
  }

  private static long last(JsonNode values) {
    return values.get(values.size() - 1).asLong();
  }
}
