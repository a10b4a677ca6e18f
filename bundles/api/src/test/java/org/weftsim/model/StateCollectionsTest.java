package org.weftsim.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.weftsim.engine.Flyweight;
import org.weftsim.engine.Storage;

/** Drives each collection and the JDK's counterpart with the same seeded operations. */
class StateCollectionsTest {
  private static final int SEEDS = 20;
  private static final int STEPS = 3000;

  private interface Operation<C> {
    Object apply(C collection, int a, int b);
  }

  @Test
  void listBehavesAsArrayList() {
    List<Operation<List<Integer>>> shrinking =
        List.of(
            (c, a, _) -> c.remove(/* index */ a),
            (c, a, _) -> c.remove(Integer.valueOf(a)),
            (c, _, _) -> c.removeLast(),
            (c, a, _) -> c.removeIf(x -> x == null || x % 17 == a),
            (c, a, b) -> c.subList(a, a + b % 9).removeIf(x -> x == null || x % 2 == 0),
            (c, a, b) -> done(() -> c.subList(a, a + b % 9).subList(0, b % 3).clear()),
            (c, a, _) -> dropByIterator(c.reversed().iterator(), a));
    List<Operation<List<Integer>>> growing =
        List.of(
            (c, a, _) -> c.add(a == 0 ? null : a),
            (c, a, b) -> done(() -> c.add(a, b)),
            (c, a, b) -> c.addAll(a, List.of(a, b)),
            (c, a, b) -> c.subList(a, a + 3).addAll(1, List.of(a, b)),
            (c, a, b) -> done(() -> c.listIterator(a).add(b)),
            (c, a, b) -> c.set(a, b),
            (c, a, _) -> List.of(c.indexOf(a), c.lastIndexOf(a), c.hashCode()),
            (c, _, _) -> done(() -> c.sort(Comparator.nullsFirst(Comparator.naturalOrder()))),
            (c, a, _) -> done(() -> c.forEach(_ -> c.add(a))));
    compare(StateList::new, ArrayList::new, growing, shrinking);
  }

  @Test
  void dequeBehavesAsArrayDeque() {
    List<Operation<Deque<Integer>>> shrinking =
        List.of(
            (c, _, _) -> c.pollFirst(),
            (c, _, _) -> c.removeLast(),
            (c, _, _) -> c.pop(),
            (c, a, _) -> c.remove(a),
            (c, a, _) -> c.removeLastOccurrence(a),
            (c, a, _) -> c.removeIf(x -> x == a),
            (c, a, _) -> dropByIterator(c.iterator(), a),
            (c, a, _) -> dropByIterator(c.descendingIterator(), a));
    List<Operation<Deque<Integer>>> growing =
        List.of(
            (c, a, _) -> c.offerFirst(a),
            (c, a, _) -> c.add(a == 0 ? null : a),
            (c, _, _) -> c.peekLast(),
            (c, _, _) -> c.element(),
            (c, a, _) -> c.reversed().stream().skip(a).findFirst());
    compare(StateDeque::new, ArrayDeque::new, growing, shrinking);
  }

  @Test
  void mapBehavesAsLinkedHashMap() {
    List<Operation<Map<Integer, Integer>>> shrinking =
        List.of(
            (c, a, b) -> c.remove(a * 40 + b),
            (c, a, _) -> c.keySet().remove(a),
            (c, a, _) -> c.values().remove(a),
            (c, a, _) -> c.entrySet().removeIf(entry -> Objects.equals(entry.getValue(), a)),
            (c, _, _) -> c.remove(c.keySet().iterator().next()),
            (c, a, _) -> dropByIterator(c.values().iterator(), a));
    List<Operation<Map<Integer, Integer>>> growing =
        List.of(
            (c, a, b) -> c.put(a == 0 ? null : a * 40 + b, b == 0 ? null : b),
            (c, a, b) -> c.merge(a, b, Integer::sum),
            (c, a, b) -> c.computeIfAbsent(a * 40 + b, _ -> b),
            (c, a, b) -> c.entrySet().stream().skip(a).findFirst().map(entry -> entry.setValue(b)),
            (c, a, b) ->
                List.of(
                    c.containsKey(a),
                    c.containsValue(b),
                    c.hashCode(),
                    c.equals(new HashMap<>(c))));
    compare(StateMap::new, LinkedHashMap::new, growing, shrinking);
  }

  @Test
  void iteratorSeesAChangeMadeThroughAnotherView() {
    StateList<Integer> list = new StateList<>(List.of(1, 2));
    Iterator<Integer> cursor = list.iterator();
    new StateList<Integer>((Flyweight) null, list.storage()).add(3);
    assertThatThrownBy(cursor::next).isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void refusedElementChangesNothing() {
    List<Object> list = new StateList<>(List.of(1, 2));
    Map<Object, Object> map = new StateMap<>(Map.of(1, 2));
    assertThatThrownBy(() -> list.add(0, new StringWriter()))
        .hasMessageContaining("cannot be kept in state");
    assertThatThrownBy(() -> map.put(3, new StringWriter()))
        .hasMessageContaining("cannot be kept in state");
    assertThat(list).containsExactly(1, 2);
    assertThat(map).isEqualTo(Map.of(1, 2));
  }

  @Test
  void readsNeverWrite() {
    Storage list = readOnly(new StateList<>(List.of(3, 1, 2)).storage());
    Storage deque = readOnly(new StateDeque<>(List.of(3, 1, 2)).storage());
    Storage map = readOnly(new StateMap<>(Map.of(1, 2)).storage());
    assertThat(new StateList<Integer>((Flyweight) null, list).subList(1, 3)).containsExactly(1, 2);
    assertThat(new StateDeque<Integer>((Flyweight) null, deque).reversed())
        .containsExactly(2, 1, 3);
    assertThat(new StateMap<Integer, Integer>((Flyweight) null, map))
        .isEqualTo(Map.of(1, 2))
        .hasToString("{1=2}");
  }

  private static Storage readOnly(Storage storage) {
    Set<String> reads = Set.of("header", "capacity", "get", "index", "sameAs");
    return (Storage)
        Proxy.newProxyInstance(
            Storage.class.getClassLoader(),
            new Class<?>[] {Storage.class},
            (_, method, arguments) -> {
              assertThat(method.getName()).isIn(reads);
              return method.invoke(storage, arguments);
            });
  }

  /** Phases of growth and shrinking alternate, so that storage is resized both ways. */
  private static <C> void compare(
      Supplier<C> ours,
      Supplier<C> theirs,
      List<Operation<C>> growing,
      List<Operation<C>> shrinking) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      C actual = ours.get();
      C expected = theirs.get();
      for (int step = 0; step < STEPS; step++) {
        List<Operation<C>> choices =
            (step / 300 % 2 == 0) == (random.nextInt(8) > 0) ? growing : shrinking;
        Operation<C> operation = choices.get(random.nextInt(choices.size()));
        int a = random.nextInt(40);
        int b = random.nextInt(40);
        assertThat(attempt(operation, actual, a, b))
            .as("seed %d, step %d", seed, step)
            .isEqualTo(attempt(operation, expected, a, b));
      }
    }
  }

  private static <C> String attempt(Operation<C> operation, C collection, int a, int b) {
    try {
      return operation.apply(collection, a, b) + " " + collection;
    } catch (RuntimeException e) {
      return e.getClass() + " " + collection;
    }
  }

  private static Object dropByIterator(Iterator<Integer> cursor, int value) {
    List<Integer> seen = new ArrayList<>();
    while (cursor.hasNext()) {
      seen.add(cursor.next());
      if (Objects.equals(seen.getLast(), value)) {
        cursor.remove();
      }
    }
    return seen;
  }

  private static Object done(Runnable action) {
    action.run();
    return "done";
  }
}
