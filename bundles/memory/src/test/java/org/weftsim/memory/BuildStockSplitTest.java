package org.weftsim.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BuildStockSplitTest {
  private static final int BYTES = Nodes.LEAST_BYTES;

  @Test
  void anObjectGoesToTheLpThatAloneReachesIt() {
    try (Nodes nodes = new Nodes(8 << 20, 2)) {
      long own = nodes.create(Refs.GLOBALS, BYTES, 1);
      long shared = nodes.create(Refs.GLOBALS, BYTES, 2);
      nodes.setLink(shared, 0, nodes.create(Refs.GLOBALS, BYTES, 3));
      nodes.setLink(own, 0, shared);
      nodes.setLink(Nodes.root(0), 0, own);
      nodes.setLink(Nodes.root(1), 0, shared);
      // A path through another LP does not count.
      nodes.setLink(Nodes.root(1), 1, Nodes.root(0));
      nodes.setLink(Nodes.root(Refs.GLOBALS), 0, Nodes.root(0));

      nodes.heap.distribute();

      long movedOwn = nodes.link(Nodes.root(0), 0);
      long movedShared = nodes.link(movedOwn, 0);
      long behindShared = nodes.link(movedShared, 0);
      assertThat(nodes.link(Nodes.root(1), 0)).isEqualTo(movedShared);
      assertThat(Stream.of(movedOwn, movedShared, behindShared).map(Refs::owner))
          .containsExactly(0, Refs.GLOBALS, Refs.GLOBALS);
      assertThat(Stream.of(movedOwn, movedShared, behindShared).map(nodes::tag))
          .containsExactly(1L, 2L, 3L);
    }
  }

  @Test
  void stateNeedsNoRoomTwiceWhileItMoves() {
    int lps = 40;
    try (Nodes nodes = new Nodes(32 << 20, lps)) {
      for (int lp = 0; lp < lps; lp++) {
        nodes.setLink(Nodes.root(lp), 0, nodes.create(Refs.GLOBALS, 512 << 10, lp));
      }
      nodes.heap.distribute();
      for (int lp = 0; lp < lps; lp++) {
        assertThat(nodes.tag(nodes.link(Nodes.root(lp), 0))).isEqualTo(lp);
      }
      assertThat(nodes.heap.usedBytes()).isLessThan(22 << 20);
    }
  }
}
