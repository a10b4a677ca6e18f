package org.weftsim.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NeighbourhoodsTest {
  @Test
  void directionsGoClockwiseFromEast() {
    assertThat(Grid.squares(3, 3).neighbours(4)).containsExactly(5, 7, 3, 1);
    assertThat(Grid.squaresWithCorners(3, 3).neighbours(4)).containsExactly(5, 8, 7, 6, 3, 0, 1, 2);
    assertThat(Grid.hexagons(3, 4).neighbours(4)).containsExactly(5, 8, 7, 3, 1, 2);
    assertThat(Grid.hexagons(3, 4).neighbours(7)).containsExactly(8, 10, 9, 6, 3, 4);
  }

  @Test
  void aPlaneEndsAndATorusWraps() {
    assertThat(Grid.squares(3, 3).neighbours(0)).containsExactly(1, 3);
    assertThat(Grid.squares(3, 3).torus().neighbours(0)).containsExactly(1, 3, 2, 6);
    assertThat(Grid.squares(1, 1).torus().randomNeighbour(0, new Random(1)))
        .isEqualTo(Neighbourhood.NONE);
  }

  @Test
  void everyGridIsMutualAndItsDistancesAreThoseOfASearch() {
    for (Grid grid : smallGrids()) {
      Graph graph = Graph.copyOf(grid);
      for (int from = 0; from < grid.size(); from++) {
        int[] searched = graph.distancesFrom(from);
        for (int to = 0; to < grid.size(); to++) {
          assertThat(grid.distance(from, to))
              .as("%s, %d to %d", grid, from, to)
              .isEqualTo(searched[to]);
          assertThat(graph.isLinked(from, to)).isEqualTo(graph.isLinked(to, from));
        }
      }
    }
  }

  @Test
  void aGraphKeepsItsLinksOnceAndInOrder() {
    Graph graph = new Graph(5);
    graph.link(0, 3);
    graph.link(0, 1);
    graph.link(3, 0);
    graph.linkOneWay(0, 2);
    graph.unlink(1, 0);

    assertThat(graph.neighbours(0)).containsExactly(3, 2);
    assertThat(graph.neighbours(2)).isEmpty();
    assertThat(graph.distancesFrom(3)).containsExactly(1, -1, 2, 0, -1);
  }

  private static List<Grid> smallGrids() {
    List<Grid> grids = new ArrayList<>();
    for (Grid.Shape shape : Grid.Shape.values()) {
      for (int width = 1; width <= 4; width++) {
        for (int size = 1; size <= width * 8; size++) {
          grids.add(new Grid(shape, width, size, false));
          if (size % (shape == Grid.Shape.HEXAGON ? 2 * width : width) == 0) {
            grids.add(new Grid(shape, width, size, true));
          }
        }
      }
    }
    return grids;
  }
}
