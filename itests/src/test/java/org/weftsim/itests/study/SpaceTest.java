package org.weftsim.itests.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.itests.ranks.Jobs;
import org.weftsim.itests.save.Saves;
import org.weftsim.itests.save.Saves.Way;
import org.weftsim.run.Mode;
import org.weftsim.run.Outcome;
import org.weftsim.run.Pictures;

/** Points in space, movies and edge lists as state. */
class SpaceTest {
  private static final CompiledModel PASTURE = CompiledModel.ofResource("space/Pasture.java");

  @TempDir Path folder;

  /** Half of the cases have whole coordinates, which give ties and points on the edges of tiles. */
  @Test
  void queriesGiveWhatASearchOfAllPointsDoes() {
    Sketch sketch =
        new Sketch()
            .members(
                """
                static double place(Random dice, double extent, boolean whole) { return whole ? dice.nextInt((int) extent + 1) : dice.nextDouble(extent); }
                static double apart(double a, double b, double extent, boolean wraps) { double d = Math.abs(a - b); return wraps ? Math.min(d % extent, extent - d % extent) : d; }
                """)
            .build(
                """
                Random dice = new Random(5);
                int found = 0;
                for (int round = 0; round < 200; round++) {
                  boolean wraps = dice.nextBoolean(), whole = dice.nextBoolean();
                  double w = 1 + dice.nextInt(24), h = 1 + dice.nextInt(24), side = whole ? 1 + dice.nextInt(9) : dice.nextDouble(1, 9);
                  Space<Integer> space = wraps ? Space.torus(w, h, side) : Space.plane(w, h, side);
                  List<Space.Point<Integer>> all = new ArrayList<>();
                  for (int step = 0; step < 60; step++) {
                    double x = place(dice, w, whole), y = place(dice, h, whole);
                    int what = all.isEmpty() ? 0 : dice.nextInt(6);
                    if (what < 3) all.add(space.add(step, x, y));
                    else if (what < 5) all.add(space.move(all.remove(dice.nextInt(all.size())), wraps ? x - 2 * w : x, y));
                    else space.remove(all.remove(dice.nextInt(all.size())));
                    double qx = place(dice, 3 * w, whole) - w, qy = place(dice, h, whole), radius = place(dice, 12, whole);
                    ToDoubleFunction<Space.Point<Integer>> far = p -> { double dx = apart(p.x(), qx, w, wraps), dy = apart(p.y(), qy, h, wraps); return Math.sqrt(dx * dx + dy * dy); };
                    List<Space.Point<Integer>> sorted = all.stream().sorted(Comparator.comparingDouble(far).thenComparingDouble(p -> p.x()).thenComparingDouble(p -> p.y())).toList();
                    int count = dice.nextInt(6);
                    if (!space.within(qx, qy, radius).equals(sorted.stream().filter(p -> far.applyAsDouble(p) <= radius).toList())) say("within " + round);
                    if (!space.nearest(qx, qy, count).equals(sorted.stream().limit(count).toList())) say("several " + round);
                    if (!Objects.equals(space.nearest(qx, qy, n -> n % 5 == 0), sorted.stream().filter(p -> p.item() % 5 == 0).findFirst().orElse(null))) say("one " + round);
                    found += space.within(qx, qy, radius).size();
                  }
                }
                say(found > 10000);
                """);

    assertThat(sketch.trial().plain().lines()).containsExactly("true");
  }

  @Test
  void aQueryTouchesOnlyTheTilesNearby() {
    Trial trial =
        new Sketch()
            .members("static Space<String> space;")
            .build(
                "node = new Node(); space = Space.torus(100, 100, 5); for (int i = 0; i < 400; i++)"
                    + " space.add(\"p\" + i, i % 20 * 5 + 1, i / 20 * 5 + 1);")
            .start("after(1, new Tick());")
            .on("say(space.within(0.5, 0.5, 2).size() + \" \" + space.nearest(52, 52).item());")
            .trial();

    Result result =
        Engines.sameAsPlain(trial.workers(2).mode(Mode.TIMEWARP).check(1), Engines.parallel());

    assertThat(result.lines()).containsExactly("1 p210");
    assertThat(result.outcome().stats().crossState().rendezvous())
        .as("four tiles and one of 400, perhaps run twice")
        .isBetween(5L, 15L);
  }

  @Test
  void tilesKeepNoRunGoingAndServeTasks() {
    Trial trial =
        new Sketch()
            .members("static Space<String> space;")
            .build("node = new Node(); space = Space.plane(9, 9, 3);")
            .start(
                "org.weftsim.process.Task.spawn(() -> { var at = space.add(\"a\", 1, 1);"
                    + " org.weftsim.process.Task.hold(1); space.move(at, 8, 8);"
                    + " say(space.nearest(0, 0).x()); finish(); org.weftsim.process.Task.hold(5);"
                    + " });")
            .trial();

    Result result = Engines.sameAsPlainEveryWay(trial).getLast();

    assertThat(result.lines()).containsExactly("8.0");
    assertThat(result.outcome().reason()).isEqualTo(Outcome.Reason.FINISHED);
  }

  @ParameterizedTest
  @CsvSource({
    "SEQUENTIAL, false",
    "WINDOW, false",
    "WINDOW, true",
    "TIMEWARP, false",
    "TIMEWARP, true",
    "AUTO, false"
  })
  void everyModeGivesTheSamePointsAndMoviesInAHostileOrder(Mode mode, boolean oneMovie) {
    Trial trial = PASTURE.trial().set("oneMovie", oneMovie).until(5).mode(mode).check(2);

    Outcome outcome =
        same(trial, (mode == Mode.AUTO ? trial : trial.workers(3)).run(Engines.parallel()));

    switch (mode) {
      case AUTO -> assertThat(outcome.stats().modes().handOvers()).isPositive();
      case TIMEWARP -> assertThat(outcome.stats().undoneEvents()).isPositive();
      default -> assertThat(outcome.stats().modes().events().get(mode)).isPositive();
    }
  }

  @Test
  void soDoThreadsRanksAndOtherTiles() {
    Trial trial = PASTURE.trial().until(4);

    assertThat(same(trial, Engines.run(trial.workers(2))).stats().crossState().rendezvous())
        .isPositive();
    assertThat(same(trial, Jobs.checked(trial, 3, 1)).stats().traffic().leases()).isPositive();
    same(trial, PASTURE.trial().until(4).set("tile", 13).plain());
  }

  @Test
  void savesHoldPointsAndMovies() {
    Result last =
        new Saves(PASTURE, folder.resolve("p.weft"))
            .relay(6, new double[] {1.5, 3.5, 4.5}, Way.PLAIN, Way.HOSTILE, Way.RANKS);

    same(PASTURE.trial().until(6), last);
  }

  @Test
  void aMovieKeepsTheLastChangeOfEachCellInAStep() {
    Outcome outcome =
        new Sketch()
            .fields("Movie movie = Movie.ofGrid(Grid.squares(10, 10), 1); int turn;")
            .start("after(0.1, new Tick());")
            .on(
                "turn++; for (int cell = 0; cell < 100; cell++) movie.set(cell, turn); after(0.1,"
                    + " event);")
            .report("results.play(\"m\", node.movie);")
            .trial()
            .until(3.05)
            .plain()
            .outcome();

    double[] changes = Pictures.of(outcome).movies().get("m").changes().toArray();
    assertThat(changes).hasSize(3 * 100 * 3);
    assertThat(IntStream.range(0, 300).map(i -> (int) changes[3 * i + 2]).distinct())
        .containsExactly(10, 20, 30);
  }

  @Test
  void anEdgeListIsStateAndGivesAGraph() throws IOException {
    Path file =
        Files.writeString(folder.resolve("e.csv"), "source,target,weight\nb,a,2\na,c,3\na,b,4\n");
    Trial trial =
        new Sketch()
            .members("static EdgeList edges; static Graph graph;")
            .build(
                "node = new Node(); edges = EdgeList.read(Path.of(\""
                    + file
                    + "\")); graph = Graph.of(edges);")
            .start("after(1, new Tick());")
            .on(
                "for (int n : graph.neighbours(edges.node(\"a\"))) say(edges.names().get(n));"
                    + " say(edges.edges().get(1).weight());")
            .trial();

    assertThat(Engines.sameAsPlainEveryWay(trial).getFirst().lines())
        .containsExactly("b", "c", "3.0");
    assertThat(
            new Saves(trial.model(), folder.resolve("e.weft"))
                .relay(2, new double[] {0.25, 0.5}, Way.PLAIN, Way.HOSTILE)
                .lines())
        .hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          space.add("a", 11, 0);                                        | use a torus
          space.within(0, Double.NaN, 1);                               | finite number
          space.within(0, 0, -1);                                       | 0 or more
          var at = space.add("a", 1, 1); space.move(at, 2, 2); space.remove(at); | keep the point
          Space.plane(1, 1, 0);                                         | above 0
          Space.plane(1, 1, 1);                                         | build
          Movie.ofGrid(Grid.squares(2, 2), 1).set(4, 0);                | cells 0 to 3
          Movie.ofPoints(1, 1, 1).set(0, 0);                            | use place
          Movie.ofPoints(1, 1, 1).merge(Movie.ofPoints(1, 1, 2));       | cannot be merged
          """)
  void aMistakeIsNamedAtTheModelsOwnLine(String code, String message) {
    Trial trial =
        new Sketch()
            .members("static Space<String> space;")
            .build("new Node(); space = Space.plane(10, 10, 5);")
            .start(code)
            .trial();

    assertThat(trial.plain().failure())
        .hasMessageContainingAll(message, "M.java:" + Sketch.START_LINE);
  }

  @Test
  void anEventMayNotReadAnEdgeList() {
    assertThat(new Sketch().start("EdgeList.read(Path.of(\"x\"));").trial().plain().failure())
        .hasMessageContainingAll("EdgeList", "read in build()");
  }

  @Test
  void theManualsExampleRuns() throws IOException {
    String manual = Files.readString(Path.of("../docs/space.md"));
    int start = manual.indexOf("```java") + "```java".length();

    Outcome outcome =
        CompiledModel.ofSource(manual.substring(start, manual.indexOf("```", start)))
            .trial()
            .until(5)
            .plain()
            .outcome();

    assertThat(Pictures.of(outcome).movies()).hasSize(1);
  }

  private static Outcome same(Trial trial, Result other) {
    Outcome plain = trial.plain().outcome();
    assertThat(other.outcome().results()).isEqualTo(plain.results());
    assertThat(other.outcome().digest()).isEqualTo(plain.digest());
    assertThat(Pictures.of(other.outcome())).isEqualTo(Pictures.of(plain));
    assertThat(Pictures.of(plain).movies().get("Walks").changes().length()).isGreaterThan(1000);
    return other.outcome();
  }
}
