package org.weftsim.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GarbageCollectionTest {
  private static final int LPS = 3;

  /** What the heap should hold, kept on the Java side. */
  private static final class Shadow {
    final long tag;
    final Shadow[] links = new Shadow[Nodes.LINKS];

    Shadow(long tag) {
      this.tag = tag;
    }
  }

  private record Pair(Shadow shadow, long ref) {}

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void randomGraphsSurviveSweepsAndCompactions(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    try (Nodes nodes = new Nodes(64 << 20, LPS)) {
      List<Pair> roots =
          IntStream.range(0, LPS).mapToObj(lp -> new Pair(new Shadow(0), Nodes.root(lp))).toList();
      long tag = 0;
      for (int round = 0; round < 20; round++) {
        List<Pair> known = reachable(nodes, roots);
        for (int i = 0; i < 300; i++) {
          long bytes = Nodes.LEAST_BYTES + 8L * random.nextInt(1 << random.nextInt(11));
          tag++;
          Pair made = new Pair(new Shadow(tag), nodes.create(random.nextInt(LPS), bytes, tag));
          link(nodes, made, random.nextInt(Nodes.LINKS), pick(random, known));
          link(nodes, pick(random, known), random.nextInt(Nodes.LINKS), made);
          known.add(made);
        }
        GarbageCollection collection = nodes.heap.startCollection();
        collection.sweep();
        if (random.nextBoolean()) {
          collection.compact(payloads -> {});
          collection.trim(random.nextInt(2));
        }
        assertThat(reachable(nodes, roots)).hasSizeBetween(LPS + 1, known.size() - 1);
      }
    }
  }

  @Test
  void garbageIsReusedSoTheStockStopsGrowing() {
    try (Nodes nodes = new Nodes(4 << 20, 1)) {
      for (int round = 0; round < 200; round++) {
        for (int i = 0; i < 50; i++) {
          nodes.setLink(Nodes.root(0), 0, nodes.create(0, 32L << (i % 9), i));
        }
        nodes.heap.startCollection().sweep();
      }
      assertThat(nodes.heap.stock(0).extent()).isLessThan(256 << 10);
    }
  }

  @Test
  void compactionFreesWhatASurvivorAtTheTopPinsAndRedirectsPayloads() {
    try (Nodes nodes = new Nodes(16 << 20, 1)) {
      nodes.create(0, 1 << 20, 1);
      long survivor = nodes.create(0, 64, 2);
      long payload = nodes.view.pool().allocate(64);
      Ram.putLong(payload, survivor);
      Ram.putLong(payload + Long.BYTES, 0);

      GarbageCollection collection = nodes.heap.startCollection();
      collection.keeper(0).accept(Nodes.ROOT, payload);
      collection.sweep();
      assertThat(nodes.heap.stock(0).extent()).isGreaterThan(1 << 20);
      collection.compact(payloads -> payloads.accept(Nodes.ROOT, payload));
      collection.trim(0);

      assertThat(nodes.heap.stock(0).capacity()).isLessThan(256);
      assertThat(nodes.tag(Ram.getLong(payload))).isEqualTo(2);
    }
  }

  @Test
  void usageNamesTheLargestOwnersAndTypesFirst() {
    try (Nodes nodes = new Nodes(16 << 20, LPS)) {
      nodes.setLink(Nodes.root(0), 0, nodes.create(0, 4096, 1));
      nodes.setLink(Nodes.root(2), 0, nodes.create(2, 65536, 2));
      assertThat(MemoryUsage.largestOwners(nodes.heap, 2))
          .extracting(MemoryUsage.Entry::name)
          .containsExactly("LP 2 (Root)", "LP 0 (Root)");
      assertThat(MemoryUsage.largestTypes(nodes.heap, 1))
          .containsExactly(new MemoryUsage.Entry("Node", 4096 + 65536));
    }
  }

  private static Pair pick(SplittableRandom random, List<Pair> pairs) {
    return pairs.get(random.nextInt(pairs.size()));
  }

  private static void link(Nodes nodes, Pair from, int index, Pair to) {
    from.shadow().links[index] = to.shadow();
    nodes.setLink(from.ref(), index, to.ref());
  }

  /** Walks both graphs side by side, and checks that they have the same shape and contents. */
  private static List<Pair> reachable(Nodes nodes, List<Pair> roots) {
    List<Pair> found = new ArrayList<>(roots);
    Map<Shadow, Long> seen = new HashMap<>();
    roots.forEach(root -> seen.put(root.shadow(), root.ref()));
    for (int i = 0; i < found.size(); i++) {
      for (int index = 0; index < Nodes.LINKS; index++) {
        Shadow shadow = found.get(i).shadow().links[index];
        long ref = nodes.link(found.get(i).ref(), index);
        if (shadow == null || seen.containsKey(shadow)) {
          assertThat(ref).isEqualTo(seen.getOrDefault(shadow, 0L));
        } else {
          assertThat(nodes.tag(ref)).isEqualTo(shadow.tag);
          seen.put(shadow, ref);
          found.add(new Pair(shadow, ref));
        }
      }
    }
    return found;
  }
}
