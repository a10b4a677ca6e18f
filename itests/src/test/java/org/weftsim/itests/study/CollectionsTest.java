package org.weftsim.itests.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.weftsim.itests.harness.Sketch;
import org.weftsim.itests.kernel.Engines;

/** Random operations on a state collection and on the JDK's must agree, in both engines. */
class CollectionsTest {
  @Test
  void aPriorityQueueIsAStablySortedList() {
    agree(
        "Queue<Item> kept = new StatePriorityQueue<>();",
        """
        List<Item> jdk = new ArrayList<>();
        for (int i = 0; i < 3000; i++) {
          Item item = new Item(random().nextInt(8), random().nextInt(4));
          switch (random().nextInt(i % 500 < 250 ? 12 : 5)) {
            case 0, 1 -> same(kept.poll(), jdk.isEmpty() ? null : jdk.removeFirst());
            case 2 -> same(kept.remove(item), jdk.remove(item));
            case 3 -> same(kept.removeIf(item::equals), jdk.removeIf(item::equals));
            case 4 -> same(kept.contains(item), jdk.contains(item));
            default -> { kept.add(item); jdk.add(item); jdk.sort(null); }
          }
          same(new ArrayList<>(kept), jdk);
        }
        """);
  }

  @Test
  void aSetIsALinkedHashSet() {
    agree(
        "Set<Item> kept = new StateSet<>();",
        """
        Set<Item> jdk = new LinkedHashSet<>();
        for (int i = 0; i < 3000; i++) {
          Item item = i % 37 == 0 ? null : new Item(random().nextInt(8), random().nextInt(4));
          List<Item> some = Arrays.asList(item, new Item(i % 8, i % 3));
          switch (random().nextInt(7)) {
            case 0 -> same(kept.remove(item), jdk.remove(item));
            case 1 -> same(kept.removeAll(some), jdk.removeAll(some));
            case 2 -> same(kept.containsAll(some), jdk.containsAll(some));
            case 3 -> same(kept.addAll(some), jdk.addAll(some));
            case 4 -> { if (i % 50 == 0) same(kept.retainAll(some), jdk.retainAll(some)); }
            default -> same(kept.add(item), jdk.add(item));
          }
          same(kept, jdk); same(jdk, kept); same(kept.hashCode(), jdk.hashCode());
          same(kept.toString(), jdk.toString());
        }
        """);
  }

  private static void agree(String field, String code) {
    Sketch sketch =
        new Sketch()
            .members(
                """
                record Item(int rank, int tag) implements Comparable<Item> {
                  public int compareTo(Item other) { return rank - other.rank; } }
                static void same(Object ours, Object theirs) {
                  if (!Objects.equals(ours, theirs)) throw new AssertionError(ours + " for " + theirs); }
                """)
            .fields(field)
            .start(code + "say(\"agreed\");");

    assertThat(Engines.sameAsPlain(sketch.trial().workers(1), Engines.parallel()).lines())
        .containsExactly("agreed");
  }
}
