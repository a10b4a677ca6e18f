package org.weftsim.itests.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.engine.Hashes;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;

/** What Java leaves to identity or to chance is the same in every run. */
class RepeatabilityTest {
  private static final String TYPES =
      """
      enum Color { RED, GREEN, BLUE { }, CYAN, PINK } record Pair(Color color, int n) {} record Row(int[] cells, Object any, char c) {}
      @State static class Thing { Thing() { this(new Object()); } Thing(Object o) {} }
      @State static class Own { public int hashCode() { return super.hashCode() + 1; } } static class Local {}\
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "say(new HashSet<>(List.of(Color.values()))); say(new Pair(Color.BLUE, 1).hashCode());",
        "say(Stream.of(Color.values()).collect(Collectors.groupingBy(c -> new Pair(c, 1))));",
        "say(new Thing() + \" \" + new Own() + new Local() + this + System.identityHashCode(new"
            + " Own()));",
        "say(Stream.generate(Thing::new).limit(9).collect(Collectors.toSet()));",
        "int[] a = {1}; Object o = a; say(a + \" \" + a.hashCode() + o.toString() + Objects.hash(a,"
            + " 1) + List.of(a).hashCode()); IO.println(o);",
        "Row r = new Row(new int[2], new Object(), 'c'); say(r + \" \" + r.hashCode() +"
            + " Arrays.toString(new int[2][2]));",
        "Runnable r = () -> {}; System.out.printf(\"%s %s %d%n\", r, new long[1], r.hashCode());",
        "say(new ArrayList<>(List.of(new int[1], new Random(1))) + \"\" + Map.of(1, new int[2]) +"
            + " Optional.of(new Object()) + new BitSet().hashCode());",
        "say(Stream.of(new int[1], new Object()).map(Object::hashCode).toList());",
      })
  void identityNeverShows(String code) {
    Trial trial = new Sketch().members(TYPES).start(code).trial();
    assertThat(trial.plain().lines())
        .isNotEmpty()
        .isEqualTo(Engines.sameAsPlain(trial, Engines.parallel()).lines());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Color.RED.hashCode() == "RED".hashCode()                                       | true
          new ArrayList<>(List.of(Month.MAY)).hashCode() == 31 + "MAY".hashCode()        | true
          Set.of(5, 3, 9, 1, 7) + "" + Set.of() + Set.copyOf(List.of(4, 2, 4, 3))        | [5, 3, 9, 1, 7][][4, 2, 3]
          Set.of(9, 8, 7, 6, 5, 4, 3, 2, 1, 0, 11)                                       | [9, 8, 7, 6, 5, 4, 3, 2, 1, 0, 11]
          Map.of(3, 1, 1, 2, 2, 3) + "" + Map.ofEntries(Map.entry(2, 1), Map.entry(1, 1)) | {3=1, 1=2, 2=3}{2=1, 1=1}
          Stream.of(3, 1, 2).collect(Collectors.toUnmodifiableSet())                     | [3, 1, 2]
          Stream.of(3, 1, 2).collect(Collectors.toUnmodifiableMap(n -> n, n -> 0))       | {3=0, 1=0, 2=0}
          new HashSet<>(List.of(3, 1, 2))                                                | [1, 2, 3]
          new Pair(Color.RED, 2) + " " + (new Pair(Color.RED, 2).hashCode() - 2) / 31    | Pair[color=RED, n=2] 81009
          new String("a") == "a" && (Object) 1000 == (Object) 1000                       | true
          new Pair(Color.RED, 2) == new Pair(Color.RED, 2) && List.of(1) == List.of(1)   | true
          new Row(new int[0], 1, 'c') == new Row(new int[0], 1, 'c')                     | false
          new Thing() == new Thing()                                                     | false
          new StateList<>() == new StateList<>()                                         | false
          (Object) 1 == (Object) 1L                                                      | false
          """)
  void hasOneValue(String expression, String value) {
    assertThat(inBothEngines(new Sketch().members(TYPES).start("say(" + expression + ");")).lines())
        .containsExactly(value);
  }

  @Test
  void stateObjectHashesByCreatorAndCount() {
    Result result =
        inBothEngines(
            new Sketch()
                .members(TYPES)
                .start("new Thing(); say(new Thing().hashCode());")
                .build("new Node(); new Node(); say(new Thing().hashCode());"));
    // The model object is the first that is made outside events.
    assertThat(result.lines())
        .map(Integer::valueOf)
        .containsExactly(Hashes.ofObject(-1, 1), Hashes.ofObject(0, 1), Hashes.ofObject(1, 1));
  }

  @Test
  void tableOfArraysHasOneOrderByEveryWayToSeeIt() {
    Result result =
        inBothEngines(
            new Sketch()
                .start(
                    """
                    Set<int[]> set = new HashSet<>(); Map<int[], Integer> table = new Hashtable<>();
                    for (int k = 3; k > 0; k--) { set.add(new int[k]); table.put(new int[k], k); }
                    say(set); say(table.values()); say(Collections.max(set, (a, b) -> 0).length);
                    set.removeIf(a -> { say(a.length); return false; });
                    """));
    assertThat(result.lines())
        .containsExactly("[[I@2, [I@3, [I@4]", "[3, 2, 1]", "1", "1", "2", "3");
  }

  @Test
  void tableWithTreeBinsHasOneOrder() {
    Result result =
        inBothEngines(
            new Sketch()
                .members("record Point(int x, int y) {}")
                .start(
                    """
                    Set<Point> cells = new HashSet<>(); long order = 0;
                    for (int x = 0; x < 60; x++) cells.add(new Point(x, -31 * x));
                    for (Point p : cells) order = order * 1000003 + p.x();
                    say(cells.stream().map(Point::hashCode).distinct().count()); say(order);
                    """));
    assertThat(result.lines()).hasSize(2).first().isEqualTo("1");
  }

  @Test
  void objectsThatStateCannotHoldAreKeysInOneOrderAndDoNotAllCollide() {
    Result result =
        inBothEngines(
            new Sketch()
                .start(
                    """
                    Map<Object, Integer> keys = new HashMap<>();
                    for (int i = 0; i < 50_000; i++) keys.put(new java.io.StringReader(""), i);
                    say(keys.values().stream().limit(5).toList());
                    """));
    assertThat(result.lines()).singleElement().isNotEqualTo("[0, 1, 2, 3, 4]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Objects.toString(new int[2], "none")                                       | [I@3
          java.text.MessageFormat.format("{0} {1}", new int[2], new Object())        | [I@3 java.lang.Object@1
          new java.util.concurrent.atomic.AtomicLong(7).hashCode()                   | 1
          new java.util.concurrent.atomic.AtomicReference<>(new int[2])              | [I@3
          String.format("%h %h", List.of(1, 2), Map.entry(new int[2], 4))            | 3e2 7
          Arrays.deepToString(new Object[] {new Object[] {new Random(1)}})           | [[java.util.Random@1]]
          Arrays.deepHashCode(new Object[] {new Object(), (Runnable) () -> {}})      | 993
          new AssertionError(new int[2]).getMessage()                                | [I@3
          new ArrayDeque<>().hashCode() + " " + new PriorityQueue<>().hashCode()     | 1 1
          """)
  void noWayThroughTheJdkShowsAnIdentityHash(String expression, String text) {
    assertThat(inBothEngines(new Sketch().start("say(" + expression + ");")).lines())
        .containsExactly(text);
  }

  @Test
  void stackTraceGoesToTheRunWithTheModelsFramesOnly() {
    Result result =
        inBothEngines(
            new Sketch()
                .start(
                    "Optional.of(new Exception(\"oops\")).ifPresent(Throwable::printStackTrace);"));
    assertThat(result.err()).isEqualTo("java.lang.Exception: oops\n\tat M$Node.start(M.java:7)\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "any = new StringWriter();",
        "any = new Box(List.of(new StringWriter()));",
        "any = new Object[][] {{new StringWriter()}};",
        "Object[] alias = new Object[1]; any = alias; alias[0] = new StringWriter();",
        "System.arraycopy(new Object[] {new StringWriter()}, 0, cells, 1, 1);",
        "Arrays.fill(cells, new StringWriter());",
        "list.add(new StringWriter());",
        "send(this, 1, new Box(new StringWriter()));"
      })
  void storingWhatStateCannotHoldFailsTheEvent(String code) {
    Result result =
        failsInBothEngines(
            new Sketch()
                .members("record Box(Object content) {}")
                .fields(
                    "Object any; List<Object> list = new StateList<>(); Object[] cells = new"
                        + " Object[2];")
                .start(
                    "Object[] local = {new StringWriter()}; cells[0] = cells; say(local.length); "
                        + code));
    assertThat(result.out()).isEqualTo("1\n");
    assertThat(result.observed())
        .startsWith("MODEL")
        .contains("java.io.StringWriter cannot be kept in state", "report()", "M.java:7");
  }

  @Test
  void storingItInAStaticFailsBuild() {
    Result result =
        failsInBothEngines(
            new Sketch().members("static Object names;").build("names = Stream.of(1);"));
    assertThat(result.failure())
        .hasMessageContainingAll("build()", "a stream cannot be kept in state", "toList()");
  }

  @Test
  void sendingItFailsTheEvent() {
    assertThat(
            failsInBothEngines(new Sketch().start("send(this, 1, new StringWriter());")).failure())
        .hasMessageContaining("StringWriter cannot be kept in state");
  }

  private static Result failsInBothEngines(Sketch sketch) {
    return Engines.failsAsPlain(sketch.trial(), Engines.parallel());
  }

  private static Result inBothEngines(Sketch sketch) {
    return Engines.sameAsPlain(sketch.trial(), Engines.parallel());
  }
}
