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
  void tableOfArraysFailsOnlyWhenItsOrderWouldShow() {
    Result result =
        inBothEngines(
            new Sketch()
                .start(
                    "Set<int[]> seen = new HashSet<>(); say(seen.add(new int[1])); for (int[] a :"
                        + " seen) say(a);"));
    assertThat(result.out()).isEqualTo("true\n");
    assertThat(result.failure()).hasMessageContaining("use a LinkedHashSet");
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
        "list = new ArrayList<>();",
        "any = new Box(List.of(new ArrayList<>()));",
        "any = new Object[][] {{new ArrayList<>()}};",
        "Object[] alias = new Object[1]; any = alias; alias[0] = new ArrayList<>();",
        "System.arraycopy(new Object[] {new ArrayList<>()}, 0, cells, 1, 1);",
        "Arrays.fill(cells, new ArrayList<>());",
        "list.add(new ArrayList<>());",
        "send(this, 1, new Box(new ArrayList<>()));"
      })
  void storingAHeapObjectFailsTheEvent(String code) {
    Result result =
        inBothEngines(
            new Sketch()
                .members("record Box(Object content) {}")
                .fields(
                    "Object any; List<Object> list = new StateList<>(); Object[] cells = new"
                        + " Object[2];")
                .start(
                    "Object[] local = {new ArrayList<>()}; cells[0] = cells; say(local.length); "
                        + code));
    assertThat(result.out()).isEqualTo("1\n");
    assertThat(result.observed())
        .startsWith("MODEL")
        .contains("java.util.ArrayList cannot be kept in state", "StateList", "M.java:7");
  }

  @Test
  void storingAHeapObjectInAStaticFailsBuild() {
    Result result =
        inBothEngines(
            new Sketch()
                .members("static List<String> names;")
                .build("names = Arrays.asList(\"a\");"));
    assertThat(result.failure())
        .hasMessageContainingAll("build()", "cannot be kept in state", "List.copyOf");
  }

  @ParameterizedTest
  @ValueSource(strings = {"new int[1]", "List.of(new Thing())"})
  void enumCannotHideStateInARecord(String content) {
    String members =
        "@State static class Thing {} record Box<T>(T content) {} enum E { A; final Box<?> box ="
            + " new Box<>(%s); }".formatted(content);
    assertThat(inBothEngines(new Sketch().members(members)).failure())
        .hasMessageContaining("an enum's fields hold only");
  }

  @Test
  void anEventIsARecordOrAnEnumConstant() {
    assertThat(inBothEngines(new Sketch().start("send(this, 1, \"text\");")).failure())
        .hasMessageContaining("String cannot be an event");
  }

  private static Result inBothEngines(Sketch sketch) {
    return Engines.sameAsPlain(sketch.trial(), Engines.parallel());
  }
}
