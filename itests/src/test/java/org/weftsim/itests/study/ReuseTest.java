package org.weftsim.itests.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.Outcome;
import org.weftsim.run.Program;
import org.weftsim.run.StateLocation;

/** An experiment keeps a model's classes from run to run, and that must never show. */
class ReuseTest {
  @Test
  void usedClassesGiveWhatFreshOnesDo() {
    CompiledModel model =
        new Sketch()
            .members(
                """
                @Param("") static int step = 1; static long count; static String last = "none";
                record Table(int[][] rows, List<double[]> more) {}
                static final Table TABLE = new Table(new int[][] {{1}, {2}}, List.of(new double[1]));
                static int[] alias = TABLE.rows()[0]; static final Object[] LOOP = new Object[2];
                static { LOOP[0] = LOOP; }
                enum Mood { CALM(3), ODD(4) { }; final int weight; Mood(int w) { weight = w; } }
                @State static class Thing {}
                """)
            .start(
                """
                count += step; alias[0] += count; TABLE.rows()[1] = alias; alias = new int[1];
                TABLE.more().get(0)[0] += random().nextDouble(); last += LOOP[1] + " " + Mood.ODD.weight;
                LOOP[1] = new Thing();
                """)
            .report(
                """
                results.put("all", count + last + Arrays.deepToString(TABLE.rows())
                    + TABLE.more().get(0)[0] + LOOP[1].hashCode());
                """)
            .compile();
    Program program = reusable(model);

    for (Trial trial :
        List.of(model.trial().set("step", 5), model.trial().seed(2), model.trial())) {
      assertThat(run(program, trial).results()).isEqualTo(trial.plain().outcome().results());
      assertThat(program.canRunAgain()).isTrue();
    }
  }

  @Test
  void aModelOfAllStudyClassesIsReusedAlike() {
    CompiledModel model = CompiledModel.ofResource("study/Kitchen.java");
    Program program = reusable(model);
    run(program, model.trial().seed(2).set("reach", 0.5));

    assertThat(run(program, model.trial()).results())
        .isEqualTo(model.trial().plain().outcome().results());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "static final List<String> LOG = new StateList<>();",
        "static final Object[] DEEP = {List.of(new Tally())};",
        "static { new Tally(); }",
        "static { System.out.println(\"once a run\"); }"
      })
  void whatCannotBePutBackMeansFreshClasses(String members) {
    CompiledModel model = new Sketch().members(members).compile();
    Program program = reusable(model);
    run(program, model.trial());

    assertThat(program.canRunAgain()).isFalse();
  }

  @Test
  void aStaticArrayStillRefusesWhatStateMayNotHold() {
    CompiledModel model =
        new Sketch()
            .members("@Param(\"\") static boolean bad; static final Object[] ANY = new Object[1];")
            .start("if (bad) ANY[0] = Stream.of(1);")
            .compile();
    Program program = reusable(model);
    run(program, model.trial());

    assertThatThrownBy(() -> run(program, model.trial().set("bad", true)))
        .hasMessageContaining("cannot be kept in state");
  }

  private static Program reusable(CompiledModel model) {
    Program program = model.load(StateLocation.HEAP);
    program.prepareForReuse();
    return program;
  }

  private static Outcome run(Program program, Trial trial) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new PlainEngine().start(program, trial.settings(nowhere, nowhere)).await();
  }
}
