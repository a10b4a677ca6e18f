package org.weftsim.globals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ListsTest {
  private final Rig rig = new Rig(2, 2, true);
  private final FakeWorker left = rig.workers.get(0);
  private final FakeWorker right = rig.workers.get(1);

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void aWriteUndoesOnlyTheReadersOfTheVersionThatItSupersedes() {
    run(left, 10, store -> store.write(0, 1));
    run(left, 50, store -> store.write(0, 5));
    assertThat(List.of(read(right, 20), read(right, 40), read(right, 60)))
        .containsExactly(1L, 1L, 5L);
    run(right, 45, store -> store.read(1));

    run(left, 30, store -> store.write(0, 3));

    assertThat(undone(right)).containsExactly(40);
    assertThat(rig.globals.rollbacks())
        .containsExactly(entry(new Globals.Variable(Script.ROOT, 0), 1L));
  }

  @Test
  void aWriteOfTheSameValueUndoesNothing() {
    run(left, 10, store -> store.write(0, 1));
    read(right, 40);
    run(left, 30, store -> store.write(0, 1));
    assertThat(undone(right)).isEmpty();
  }

  @Test
  void withdrawingAVersionUndoesItsReadersOnEveryWorker() {
    run(left, 10, store -> store.write(0, 1));
    read(left, 20);
    read(right, 30);
    read(right, 5);

    left.undo(10);

    assertThat(undone(left)).containsExactly(20);
    assertThat(undone(right)).containsExactly(30);
    assertThat(read(right, 30)).isZero();
  }

  @Test
  void aWithdrawnReadIsNotUndoneAgain() {
    read(right, 30);
    right.undo(30);
    run(left, 10, store -> store.write(0, 1));
    assertThat(undone(right)).isEmpty();
  }

  @Test
  void deltasUndoNobodyAndFoldInKeyOrder() {
    run(right, 30, store -> store.add(0, 1));
    run(left, 20, store -> store.add(0, -1e17));
    run(right, 10, store -> store.add(0, 1e17));
    assertThat(undone(left)).isEmpty();
    assertThat(undone(right)).isEmpty();

    rig.workers.forEach(worker -> worker.part.commit(99, 0, 0));

    assertThat(rig.fold()).containsExactly(1, 0);
  }

  @Test
  void aReplayAfterPruningSeesTheSameValueAndWritesNothing() {
    run(left, 10, store -> store.write(0, 7));
    Consumer<Script.Store> copy = store -> store.add(1, store.read(0));
    run(right, 20, copy);
    run(left, 30, store -> store.write(0, 9));
    rig.workers.forEach(worker -> worker.part.commit(99, 0, 0));

    long seen =
        right.coast(
            20,
            store -> {
              copy.accept(store);
              return (long) store.read(0);
            });

    assertThat(seen).isEqualTo(7);
    assertThat(rig.fold()).containsExactly(9, 7);
  }

  private static void run(FakeWorker worker, int event, Consumer<Script.Store> body) {
    worker.run(
        event,
        store -> {
          body.accept(store);
          return 0;
        });
  }

  private static long read(FakeWorker worker, int event) {
    return worker.run(event, store -> (long) store.read(0));
  }

  private static List<Integer> undone(FakeWorker worker) {
    List<Integer> events = new ArrayList<>();
    worker.takeAlerts(
        event -> {
          worker.undo(event);
          return events.add(event);
        });
    return events;
  }
}
