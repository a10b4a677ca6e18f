package org.weftsim.itests.plain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.weftsim.engine.Hashes;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.plain.PlainEngine;
import org.weftsim.run.StateLocation;

class OrderTest {
  @Test
  void tiesGoByDepthThenSenderThenCount() {
    Result result =
        inBothEngines(
            new Sketch()
                .members("record Note(String text) {}")
                .start(
                    "send(node, 1, new Note(id() + \"a\")); send(node, 1, new Note(id() + \"b\"));"
                        + " send(node, 0, new Note(id() + \"z\")); say(\"start\");")
                .on(
                    "String text = ((Note) event).text(); say(text); if (text.equals(\"0a\"))"
                        + " send(this, 1e-30, new Note(\"deep\"));")
                .build("node = new Node(); new Node();"));
    assertThat(result.lines())
        .containsExactly("start", "start", "0z", "1z", "0a", "0b", "1a", "1b", "deep");
  }

  @Test
  void zeroDelayChainsHaveNoLimit() {
    Result result =
        inBothEngines(
            new Sketch()
                .fields("int left = 200_000;")
                .start("send(this, -0.0, new Tick());")
                .on("if (--left > 0) send(this, 0, event);"));
    assertThat(result.outcome().events()).isEqualTo(200_000);
    assertThat(Double.doubleToRawLongBits(result.outcome().endTime())).isZero();
  }

  @Test
  void digestCoversTheKeyAndTargetOfEachOn() {
    Result result =
        inBothEngines(
            new Sketch()
                .start(
                    "cancel(after(1, new Tick())); after(2, new Tick()); send(this, 0, new"
                        + " Tick());"));
    assertThat(result.outcome().digest())
        .isEqualTo(
            Hashes.ofEvent(0, 1, 0, 3, 0) + Hashes.ofEvent(Double.doubleToLongBits(2), 0, 0, 2, 0));
  }

  @Test
  void refusedSendDoesNotCount() {
    Result result =
        inBothEngines(
            new Sketch()
                .start(
                    "try { send(this, -1, null); } catch (RuntimeException e) {"
                        + " say(e.getMessage()); } send(this, 0, new Tick());"));
    assertThat(result.out()).startsWith("the delay is -1.0");
    assertThat(result.outcome().digest()).isEqualTo(Hashes.ofEvent(0, 1, 0, 1, 0));
  }

  @Test
  void cancellingAFiredTimerLeavesLaterOnesAlone() {
    Result result =
        inBothEngines(
            new Sketch()
                .fields("TimerId first;")
                .start("first = after(1, new Tick());")
                .on(
                    "if (now() == 1) { after(1, event); cancel(first); cancel(first); cancel(null);"
                        + " }"));
    assertThat(result.outcome().events()).isEqualTo(2);
  }

  @Test
  void streamRunsOnThroughBuildEventsAndReport() {
    Trial trial =
        new Sketch()
            .fields("void draw() { say(random().nextLong()); }")
            .build("node = new Node(); node.draw();")
            .start("draw();")
            .report("node.draw();")
            .trial();
    List<String> inOneGo =
        inBothEngines(new Sketch().start("for (int i = 0; i < 3; i++) say(random().nextLong());"))
            .lines();
    assertThat(trial.plain().lines()).isEqualTo(inOneGo).doesNotHaveDuplicates();
    assertThat(trial.seed(2).plain().lines()).doesNotContainAnyElementsOf(inOneGo);
  }

  @Test
  void outAndErrKeepTheirOrderInUtf8() {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    OutputStream err = new FilterOutputStream(both);
    CompiledModel model =
        new Sketch()
            .start(
                "IO.print(\"\\u00e9\"); System.err.print(2); System.out.close();"
                    + " System.out.print(3);")
            .compile();
    new PlainEngine()
        .start(model.load(StateLocation.HEAP), model.trial().settings(both, err))
        .await();
    assertThat(both.toString(UTF_8)).isEqualTo("é23");
  }

  private static Result inBothEngines(Sketch sketch) {
    return Engines.sameAsPlain(sketch.trial(), Engines.parallel());
  }
}
