package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/** Small models for tests of the command. */
final class Sources {
  /** Prints its parameters, so that a test sees how they were read. */
  static final String GREETER =
      """
      import org.weftsim.model.*;

      public class Greeter implements Model {
        @Param("whom to greet") static String name = "Zoë";
        @Param("how often") static int times = 1;
        @Param("seconds between greetings") static double pause = 0.5;

        enum Tick { TICK }

        static class Speaker extends Lp<Tick> {
          @Override protected void start() {
            for (int i = 1; i <= times; i++) send(this, i * pause, Tick.TICK);
          }

          @Override protected void on(Tick tick) {
            System.out.printf("%.2f: %s%n", now(), name.toUpperCase());
          }
        }

        @Override public void build() { new Speaker(); }

        @Override public void report(Results results) { results.put("times", times); }
      }
      """;

  static final String GREETING = "0.50: ZOË\ntimes: 1\n";

  private Sources() {}

  /** Writes Ticker.java, whose one LP runs the given statements at times 1, 2, 3 and so on. */
  static String ticker(Path folder, String onTick, String report) throws IOException {
    String source =
        """
        import org.weftsim.model.*;
        public class Ticker implements Model {
          record Tick() {}
          static class Clock extends Lp<Tick> {
            @Override protected void start() { send(this, 1, new Tick()); }
            @Override protected void on(Tick tick) {
              %s
              send(this, 1, tick);
            }
          }
          @Override public void build() { new Clock(); }
          @Override public void report(Results results) { %s }
        }
        """
            .formatted(onTick, report);
    return Files.writeString(folder.resolve("Ticker.java"), source).getFileName().toString();
  }

  /** Runs javac or jar, which must succeed. */
  static void tool(String name, String... words) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }
}
