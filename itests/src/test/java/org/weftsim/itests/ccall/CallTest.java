package org.weftsim.itests.ccall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.run.RunFailure;

/** What one call does, and how it fails. Both engines must agree on every word. */
class CallTest {
  @Test
  void argumentsAndResultsHaveTheirCTypes() {
    String code =
        """
        say(callDouble(C, "mixed", (byte) -1, 0.5, (short) -2, 1.5f, -3, 1L << 40, true, 'A', "né", 7L, 16.0));
        say(callFloat(C, "halve", 3f));
        say(callInt(C, "two_steps", -5));
        say((byte) callInt(C, "is_null", (Object) null));
        """;

    assertThat(run(code).lines())
        .containsExactly("-1 0.5 -2 1.5 -3 1099511627776 1 65 né 7 16", "4.0", "1.5", "-3", "1");
  }

  @Test
  void javaAndCSeeTheSameBytesAndAPointerHoldsBetweenCalls() {
    String code =
        """
        long pointer = callLong(C, "address_of", block.slice(8, 8));
        allocate(1 << 20);
        block.putByte(8, (byte) -1); block.putShort(10, (short) -2); block.putFloat(12, 1f);
        say(Long.toHexString(callLong(C, "load", pointer)));
        say(block.getByte(8) + " " + block.getShort(10) + " " + block.getFloat(12) + " " + block.getLong(16));
        """;

    assertThat(run(code).lines()).containsExactly("3f800000fffe00ff", "-1 -2 1.0 0");
  }

  @Test
  void eachLpHasTheCLibrarysGeneratorsToItself() {
    String code =
        "call(C, \"print_draws\"); call(C, \"print_draws\"); other.call(\"print_draws\");";

    assertThat(run(code).lines())
        .containsExactly("1804289383 89400484", "846930886 89400484", "1804289383 89400484");
  }

  @Test
  void theAllocatorKeepsChunksApartAndSaysWhenItIsFull() {
    String code =
        """
        for (int seed = 0; seed < 3; seed++) say(callLong(C, "churn", seed) > 1_000_000);
        for (long bytes : new long[] {-1, 1 << 28, 200 << 20, 200 << 20}) say(callInt(C, "can_allocate", bytes));
        """;

    assertThat(run(code).lines()).containsExactly("true", "true", "true", "0", "0", "1", "0");
  }

  @Test
  void everyWayToGoWrongThrowsAndWritesNothing() {
    List<String> cases =
        """
        null_pointer: it followed a null or stray pointer
        past_the_end: it went past the end of LP 0's C memory
        divide: it divided an integer by zero
        recurse: it overflowed its stack
        free_twice: it freed or resized memory that is free
        free_stray: it freed or resized memory that is free, or is not the start
        write_static: it wrote to a static or global variable
        read_clock: it called time(), which differs from run to run
        open_file: it called fopen(), which reaches outside
        leave: it called exit(4)
        insist: ccall/rough.c:
        give_up: block holds 0
        bad_reference: weft_follow was given something that is no weft_ref
        run_data: it tried to run data as code
        """
            .lines()
            .toList();
    StringBuilder code = new StringBuilder();
    for (String each : cases) {
      code.append(
          "try { call(C, \"%s\", block); } catch (IllegalStateException e) { say(e.getMessage()); }"
              .formatted(each.substring(0, each.indexOf(':'))));
    }

    List<String> lines = run(code + "say(block.getLong(0)); free(block);").lines();

    for (int i = 0; i < cases.size(); i++) {
      assertThat(lines.get(i))
          .startsWith("the C function " + cases.get(i).replaceFirst(":", " failed:"));
    }
    assertThat(lines).hasSize(cases.size() + 1).endsWith("0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          call(C, "null_pointer", block);                    | at M$Node.start(M.java:
          call(C, "missing");                                | ccall/rough.c has no function 'missing'
          call(C, "qsort");                                  | has no function 'qsort'
          call(C, "load", new int[1]);                       | argument 1 of load cannot go to C
          call(C, "halve", 1., 1., 1., 1., 1., 1., 1., 1., 1.); | 8 floats and doubles at most
          call(C, "load", other.address());                  | a plain pointer into LP 1
          free(other.block);                                 | that this LP has not allocated
          allocate(1L << 40);                                | an LP's C memory holds 256 MB
          block.getLong(32);                                 | out of bounds for length 32
          block.getInt(2);                                   | not aligned at offset 2
          NativeLibrary.of("a.c", "b.so");                   | one or more .c files, or one .so
          """)
  void aMistakeFailsTheEvent(String code, String message) {
    Trial trial = trial("", "", code).plugin("detect", "uffd");

    RunFailure failure = Engines.failsAsPlain(trial, Engines.parallel()).failure();

    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.MODEL);
    assertThat(failure.getMessage()).contains("LP 0", message);
  }

  @Test
  void aCallMayReachManyLpsUpToItsLimit() {
    String members = "static Node[] crowd = new Node[513];";
    String build = "for (int i = 0; i < 513; i++) (crowd[i] = new Node()).block.putLong(0, i);";
    String code =
        """
        NativeBlock list = allocate(8 * 513);
        for (int i = 0; i < 513; i++) list.putReference(8 * i, crowd[i].block);
        say(callLong(C, "sum_all", list, 512));
        call(C, "sum_all", list, 513);
        """;

    Result result = Engines.failsAsPlain(trial(members, build, code), Engines.parallel());

    assertThat(result.out()).isEqualTo(511 * 512 / 2 + "\n");
    assertThat(result.failure()).hasMessageContaining("into 512 other LPs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null_pointer",
        "recurse",
        "write_static",
        "leave",
        "spin",
        "spin_in_libc",
        "babble"
      })
  void aDoomedEventIsLetOutOfC(String function) {
    Trial trial = CompiledModel.ofResource("ccall/Doomed.java").trial().set("function", function);
    long givenUp = 0;
    for (int seed = 1; seed <= 20 && givenUp == 0; seed++) {
      Result result =
          Engines.sameAsPlain(trial.until(4).workers(2).check(seed), Engines.parallel());
      givenUp = result.outcome().stats().deferredEvents();
    }

    assertThat(givenUp).isPositive();
  }

  private static Result run(String code) {
    return Engines.sameAsPlain(trial("", "", code).plugin("detect", "uffd"), Engines.parallel());
  }

  private static Trial trial(String members, String build, String code) {
    return CompiledModel.ofSource(
            """
            import org.weftsim.model.*;
            public class M implements Model {
              static final NativeLibrary C = NativeLibrary.of("ccall/rough.c");
              static Node other; static void say(Object text) { System.out.println(text); } %s
              static class Node extends NativeLp<Object> {
                final NativeBlock block = allocate(32);
                void call(String function) { call(C, function); }
                long address() { return callLong(C, "address_of", block); }
                protected void start() { if (id() == 0) { %s } }
                protected void on(Object event) {}
              }
              public void build() { new Node(); other = new Node(); %s }
            }
            """
                .formatted(members, code, build))
        .trial();
  }
}
