/* Heat conduction in one strip of a plate, by Gauss-Seidel sweeps. */
#include <weft.h>

/* Strip.java writes the two references, and reads the cells. */
struct strip {
  weft_ref above; /* 0 at the plate's edge */
  weft_ref below;
  double cells[];
};

/* Copies a row of a neighbour, or fills in the temperature of the plate's edge. */
static void read_border(double *border, weft_ref neighbour, int row, int columns, double edge) {
  const struct strip *strip = weft_follow(neighbour);
  for (int x = 0; x < columns; x++) border[x] = strip ? strip->cells[row * columns + x] : edge;
}

static void sweep(double *row, const double *above, const double *below, int columns) {
  for (int x = 0; x < columns; x++) {
    double left = row[x > 0 ? x - 1 : x];
    double right = row[x < columns - 1 ? x + 1 : x];
    row[x] = (left + right + above[x] + below[x]) / 4;
  }
}

/*
 * Smooths a strip between its neighbours as they are now, and returns its mean temperature. The
 * plate's top edge is hot, its bottom edge is at zero, and no heat leaves through its sides.
 */
double relax(struct strip *strip, int rows, int columns, int sweeps, double hot) {
  double *above = malloc(2 * sizeof *above * (size_t)columns);
  if (!above) weft_fail("no room for the borders");
  double *below = above + columns;
  read_border(above, strip->above, rows - 1, columns, hot);
  read_border(below, strip->below, 0, columns, 0);
  for (int i = 0; i < sweeps; i++) {
    for (int y = 0; y < rows; y++) {
      double *row = strip->cells + y * columns;
      sweep(row, y > 0 ? row - columns : above, y < rows - 1 ? row + columns : below, columns);
    }
  }
  free(above);

  double sum = 0;
  for (int i = 0; i < rows * columns; i++) sum += strip->cells[i];
  return sum / (rows * columns);
}
