package org.weftsim.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fifo, lifo          | fifo lifo
          0.1..0.4:0.1        | 0.1 0.2 0.3 0.4
          -1..2,8             | -1 0 1 2 8
          1e3..3_500:1e3      | 1000 2000 3000
          .5 .. 1 : .25       | 0.5 0.75 1
          ../a.txt            | ../a.txt
          """)
  void listsAndRangesGiveTheirValues(String typed, String values) {
    assertThat(Sweep.parse("x", typed).values()).containsExactly(values.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2500,uniform(256,512),64 | 2500;uniform(256,512);64
          f(g(1,2),[3,4]),{5,6}    | f(g(1,2),[3,4]);{5,6}
          [0,1), [1,2)             | [0,1);[1,2)
          "a,b", 'c, d' ,e         | a,b;c, d;e
          "1..3","007",""," ("     | `1..3;007;; (`
          f(")",1),name="a,b"      | f(")",1);name="a,b"
          'it's, too',"'"          | it's, too;'
          O'Brien,D'Arcy,5",6"     | O'Brien;D'Arcy;5";6"
          '90s,'00s,a),b)          | '90s;'00s;a);b)
          """)
  void bracketsAndQuotesKeepAValueWhole(String typed, String values) {
    assertThat(Sweep.parse("x", typed).values()).containsExactly(values.split(";", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,f(2,3             | a bracket is not closed in f(2,3
          1,"2,3              | a quote is not closed in "2,3
          a,"a"               | comes twice
          0,5,0,6             | write a fraction as 0.5
          1,000               | write a thousand as 1000
          1,                  | empty
          0.5..0.9            | needs a step
          5..1                | upwards
          1..5:0              | upwards
          0..1e99:1e-99       | larger step
          """)
  void whatIsAmbiguousOrEndlessIsRefused(String typed, String message) {
    assertThatThrownBy(() -> Sweep.parse("x", typed)).hasMessageContainingAll("--sweep x", message);
  }

  @Test
  void tooManyRunsAreRefusedBeforeAnyIsListed() {
    Sweep wide = Sweep.parse("x", "1..1000");

    assertThatThrownBy(() -> new Design(Map.of(), Collections.nCopies(9, wide), 1, 1))
        .hasMessageContaining("over 1000000 runs");
  }
}
