package org.weftsim.models.pcs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HexGridTest {
  @Test
  void anInnerCellTouchesSixAndACornerFewer() {
    assertThat(new HexGrid(16).neighbours(5)).containsExactlyInAnyOrder(1, 2, 4, 6, 9, 10);
    assertThat(new HexGrid(16).neighbours(0)).containsExactlyInAnyOrder(1, 4);
    assertThat(new HexGrid(1).neighbours(0)).isEmpty();
  }

  @Test
  void touchingIsMutualInAGridOfAnySize() {
    for (int cells = 2; cells < 50; cells++) {
      HexGrid grid = new HexGrid(cells);
      for (int cell = 0; cell < cells; cell++) {
        assertThat(grid.neighbours(cell)).isNotEmpty().doesNotContain(cell);
        for (int other : grid.neighbours(cell)) {
          assertThat(grid.neighbours(other)).containsOnlyOnce(cell);
        }
      }
    }
  }
}
