package org.weftsim.itests.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Program;
import org.weftsim.run.StateLocation;

class ParametersTest {
  private static final CompiledModel MODEL =
      new Sketch()
          .members(
              """
              enum Style { IN_PLACE, MESSAGES }
              @Param("a count") static int count = 3; @Param("") static long maxSize; @Param("") static double rate;
              @Param("") static Float part; @Param("") static boolean flag; @Param("") static char mark = 'x'; @Param("") static byte small;
              @Param("") private static String name = "n"; @Param("how") static Style style = Style.MESSAGES;
              @Param("some") static List<Integer> sizes = List.of(1, 2); @Param("") static List<List<Style>> plans;
              static int early = count; final int late = count;
              static class A { @Param("") static int twin; } static class B { @Param("") static int twin; }\
              """)
          .report(
              """
              say("count=" + count); say("maxSize=" + maxSize); say("rate=" + rate); say("part=" + part); say("flag=" + flag); say("mark=" + mark);
              say("name=" + name); say("style=" + style); say("twins=" + A.twin + B.twin); say("seen=" + early + late);
              say("sizes=" + sizes); say("plans=" + plans);\
              """)
          .compile();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          count    | 1e6        | count=1000000
          COUNT    | 1_000      | count=1000
          count    | ' +12 '    | count=12
          count    | 2.5E3      | count=2500
          count    | 010        | count=10
          count    | 0xFF       | count=255
          count    | 7          | seen=37
          max-size | 9007199254740993 | maxSize=9007199254740993
          rate     | .5         | rate=0.5
          rate     | 1_000.25   | rate=1000.25
          rate     | -INFINITY  | rate=-Infinity
          part     | 0.1        | part=0.1
          flag     | TRUE       | flag=true
          mark     | y          | mark=y
          name     | 0,5 x      | name=0,5 x
          style    | in-place   | style=IN_PLACE
          B.twin   | 4          | twins=04
          sizes    | 1e3,0xff   | sizes=[1000, 255]
          sizes    | []         | sizes=[]
          plans    | [[in-place, messages], []] | plans=[[IN_PLACE, MESSAGES], []]
          """)
  void readsWhatUsersType(String name, String value, String line) {
    assertThat(MODEL.trial().set(name, value).plain().lines()).contains(line);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          rate  | 0,5          | a comma is ambiguous
          count | 1,000        | a comma is ambiguous
          count | 1.000        | write 1000 or 1
          count | 1.5          | whole number
          count | 3e9          | from -2147483648 to 2147483647
          count | 1e999999999  | from -2147483648
          count | 1e-999999999 | whole number
          count | ``           | whole number
          small | 200          | from -128 to 127
          rate  | NaN          | must be a number
          rate  | 1e400        | too large
          flag  | maybe        | true or false
          mark  | ab           | one character
          style | mesages      | did you mean 'MESSAGES'?
          sizes | 1,x          | in item 2, it must be a whole number
          sizes | 1,000        | write a thousand as 1000
          sizes | 1,,2         | an item is empty
          sizes | [1,2         | a bracket is not closed
          cuont | 1            | did you mean 'count'?
          zzz   | 1            | The model has: count, maxSize
          """)
  void namesTheCauseOfBadInput(String name, String value, String message) {
    assertThat(MODEL.trial().set(name, value).plain().observed())
        .startsWith("USAGE")
        .contains(name, message);
  }

  @Test
  void aListIsTheSameInEveryEngine() {
    Trial trial = MODEL.trial().set("sizes", "1,2,3,4,5,6,7,8,9").set("plans", "[[messages]]");
    assertThat(Engines.sameAsPlainEveryWay(trial).getLast().lines())
        .contains("sizes=[1, 2, 3, 4, 5, 6, 7, 8, 9]", "plans=[[MESSAGES]]");
  }

  @Test
  void pathsAndTimesAreParametersToo() {
    CompiledModel model =
        new Sketch()
            .members("@Param(\"\") static Path file; @Param(\"\") static List<Duration> gaps;")
            .compile();

    Engines.sameAsPlain(model.trial().workers(1), Engines.parallel());
    assertThat(model.trial().set("gaps", "1s,2").plain().failure())
        .hasMessageContainingAll("'gaps'", "in item 2, write it as in 90s");
  }

  @Test
  void localeChangesNothing() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(MODEL.trial().set("MAXSIZE", "1E3").set("rate", "INF").plain().lines())
          .contains("maxSize=1000", "rate=Infinity");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void describesDefaultsAndNotSettings() {
    Program program = MODEL.load(StateLocation.HEAP);
    OutputStream nowhere = OutputStream.nullOutputStream();
    new PlainEngine()
        .start(program, MODEL.trial().set("count", 9).settings(nowhere, nowhere))
        .await();
    assertThat(program.parameters())
        .contains(
            new Program.Parameter("count", "int", "3", "a count"),
            new Program.Parameter("sizes", "List<int>", "[1, 2]", "some"),
            new Program.Parameter("style", "IN_PLACE|MESSAGES", "MESSAGES", "how"));
  }
}
