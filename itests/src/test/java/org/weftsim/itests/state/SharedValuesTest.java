package org.weftsim.itests.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.itests.save.Saves.Way.ONE_WORKER;
import static org.weftsim.itests.save.Saves.Way.PLAIN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftsim.itests.harness.CompiledModel;
import org.weftsim.itests.harness.Result;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.harness.Trial;
import org.weftsim.itests.kernel.Engines;
import org.weftsim.itests.ranks.Jobs;
import org.weftsim.itests.save.Saves;
import org.weftsim.run.Mode;
import org.weftsim.run.RunFailure;

/** Immutable values cost the same to store, send and read whatever their size, and stay shared. */
class SharedValuesTest {
  private static final int BLOCKS = 100_000;

  /** Each block names two earlier ones, so a copy of one would double with each. */
  private static final CompiledModel LEDGER =
      new Sketch()
          .members(
              """
              record Block(int height, Block parent, List<Block> uncles, String note) {}
              record Mined(Block tip) {}
              static Node[] all;
              """)
          .fields("Block tip;")
          .build("all = new Node[] {new Node(), new Node(), new Node()};")
          .start("if (id() == 0) send(this, 1, new Mined(new Block(0, null, List.of(), null)));")
          .on(
              """
              tip = ((Mined) event).tip();
              for (int i = 0; i < 100; i++) tip = new Block(tip.height() + 1, tip, Stream.of(tip.parent()).toList(), "n" + i);
              if (tip.height() < %d) send(all[(id() + 1) %% 3], 1, new Mined(tip));
              """
                  .formatted(BLOCKS))
          .report(
              """
              long sum = 0;
              for (Block at = all[0].tip; at.parent() != null; at = at.parent()) sum += at.height() + at.note().length();
              results.put("sum", sum);
              """)
          .compile();

  @TempDir Path folder;

  @Test
  void aHundredThousandRecordsThatShareTheirParentsFitInLinearRoom() {
    Result plain = LEDGER.trial().plain();
    assertThat((Long) plain.outcome().results().get("sum"))
        .isGreaterThan((long) BLOCKS * BLOCKS / 2);
    for (Trial trial :
        List.of(
            LEDGER.trial().workers(1),
            LEDGER.trial().workers(2),
            LEDGER.trial().workers(2).check(1))) {
      assertThat(Engines.run(trial.memory(64 << 20)).observed()).isEqualTo(plain.observed());
    }
  }

  @Test
  void theyCrossRanksInLinearRoom() {
    assertThat(Jobs.checked(LEDGER.trial().workers(1).memory(64 << 20), 3, 1).observed())
        .isEqualTo(LEDGER.trial().plain().observed());
  }

  @Test
  void aSaveSpellsEachOfThemOnce() throws IOException {
    Path file = folder.resolve("run.weft");
    new Saves(LEDGER, file).relay(2000, new double[] {500.5, 900.5}, ONE_WORKER, PLAIN, ONE_WORKER);
    assertThat(Files.size(file)).isBetween(BLOCKS * 40L, BLOCKS * 150L);
  }

  @Test
  void aLargeValueCountsOnceHoweverManyEventsHoldIt() {
    Trial parcels =
        new Sketch()
            .members("record Parcel(ImmutableIntArray cells, String text) {}")
            .start(
                """
                Parcel parcel = new Parcel(ImmutableIntArray.copyOf(new int[1 << 20]), "x".repeat(1 << 20));
                for (int i = 0; i < 2000; i++) after(i, parcel);
                """)
            .on(
                "if (now() == 1999) say(((Parcel) event).cells().length() + ((Parcel)"
                    + " event).text().length());")
            .trial();
    assertThat(Engines.sameAsPlain(parcels.workers(1).memory(16 << 20), Engines.parallel()).lines())
        .containsExactly(Integer.toString(2 << 20));
  }

  @Test
  void valuesThatStayLiveCountAgainstTheMemoryLimit() {
    Trial hoard =
        new Sketch()
            .members("record Link(Link next, String text) {}")
            .fields("Link chain;")
            .start("after(1, new Tick());")
            .on("chain = new Link(chain, \"x\".repeat(1000) + now()); after(1, event);")
            .trial();
    RunFailure failure = Engines.run(hoard.until(1e6).workers(1).memory(16 << 20)).failure();
    assertThat(failure.kind()).isEqualTo(RunFailure.Kind.RESOURCE);
    assertThat(failure).hasMessageContaining("String");
  }

  @Test
  void readingAValueDoesNotTouchTheLpThatMadeIt() {
    Trial board =
        new Sketch()
            .members("record Notice(String text, List<Double> prices) {} static Notice latest;")
            .build("new Node(); new Node();")
            .start("after(1 + id(), new Tick());")
            .on(
                "if (id() == 0) latest = new Notice(\"at \" + now(), List.of(now())); else"
                    + " say(latest);")
            .trial();
    Result result = Engines.sameAsPlain(board.workers(2).check(1), Engines.parallel());
    assertThat(result.lines()).containsExactly("Notice[text=at 1.0, prices=[1.0]]");
    assertThat(result.outcome().stats().crossState().rendezvous()).isZero();
  }

  @Test
  void aLibraryCallOnARangeCopiesNoMoreThanThat() {
    Trial ranges =
        new Sketch()
            .fields("int[] cells;")
            .start("cells = new int[5 << 20]; after(1, new Tick());")
            .on(
                """
                for (int i = 0; i < 100_000; i++) { cells[i + 7] = -i; Arrays.sort(cells, i, i + 8); }
                say(Arrays.equals(cells, 1, 9, cells, 0, 8)); say(cells[99_999]);
                """)
            .trial();
    // Copying the whole array for each call would move two terabytes.
    assertThat(Engines.sameAsPlain(ranges.workers(1), Engines.parallel()).lines())
        .containsExactly("false", "-99999");
  }

  @ParameterizedTest
  @ValueSource(strings = {"addSuppressed(new Error())", "initCause(new Error())"})
  void anExceptionInStateCannotChange(String change) {
    Trial trial =
        new Sketch()
            .fields("Exception fault;")
            .start("fault = new Exception(); after(1, new Tick());")
            .on("fault." + change + ";")
            .trial();

    assertThat(Engines.failsAsPlain(trial.workers(1), Engines.parallel()).failure())
        .hasMessageFindingMatch("cannot change once it is in state|Can't overwrite cause");
  }

  @ParameterizedTest
  @ValueSource(strings = {"after(1, new Data<>(LIST));", "kept = LIST; after(1, new Data<>(1));"})
  void aTypeVariableMayStandForACollection(String start) {
    String source =
        """
        import java.util.*;
        import org.weftsim.model.*;
        public class Generic implements Model {
          interface Message {}
          record Data<T>(T body) implements Message {}
          static class Node<K> extends Lp<Message> {
            K kept;
            @SuppressWarnings("unchecked")
            protected void start() { %s }
            protected void on(Message event) { System.out.println(event + " " + kept); }
          }
          public void build() { new Node<List<Integer>>(); }
        }
        """
            .formatted(start.replace("LIST", "(K) new ArrayList<>(List.of(7))"));
    Trial trial = CompiledModel.ofSource(source).trial().workers(1).mode(Mode.SEQUENTIAL);

    assertThat(Engines.sameAsPlain(trial, Engines.parallel()).lines())
        .singleElement()
        .asString()
        .contains("[7]");
  }
}
