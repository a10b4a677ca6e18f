@State class Cell { int value; Cell(int value) { this.value = value; } public String toString() { return "cell " + value; } }
class Special extends Cell { Special() { super(-1); } }

class Subject extends Probe {
  record Look(int[] cells, Cell[][] grid) {}
  boolean[] z = new boolean[3]; byte[] b = {1, -1}; char[] c = {'a'}; short[] s = new short[1]; int[] i = new int[5];
  float[] f = new float[2]; long[] l = new long[2]; double[] d = new double[0];
  int[] alias; int[][] ragged = new int[3][]; long[][][] cube = new long[2][3][2]; Cell[][] grid = new Cell[2][2];
  Object[] mixed = new Object[4]; Object any; Cell[] covariant = new Special[1]; String[] names = {"a", null}; Cloneable cloneable;

  void step(int n) {
    z[n % 3] ^= true; b[n % 2] += 100; c[0]++; s[0] -= 9999; i[n % 5] += n; f[1] += 0.5f; l[0] = l[1]++ << 40;
    int[] local = {n, n};
    int[] other = local;
    alias = local; other[0]++; alias[1]--;
    ragged[n % 3] = local; local[0] *= 2;
    say(z, b, c, s, i, f, l, d, local, alias, ragged, alias == other, ragged[n % 3] == alias, alias == i, alias.equals(local));
    int[][] temporary = {i, local, new int[1]};
    temporary[0][0]++; cube[n % 2][n % 3][1] += n; cube[0][0] = l;
    grid[n % 2][n / 2 % 2] = new Cell(n);
    mixed[0] = mixed; mixed[1] = temporary; mixed[2] = names[0] += n; temporary[2][0] = 7;
    say(cube, grid, mixed, mixed[0] == mixed, ((int[][]) mixed[1])[0] == i);
    any = n % 3 == 0 ? i : n % 3 == 1 ? grid : names; cloneable = c;
    say(any instanceof int[], any instanceof Object[], any instanceof Cell[][], any instanceof Comparable<?>[], any instanceof Cloneable, any.getClass().getSimpleName(), cloneable == c);
    switch (any) { case int[] ints -> say(ints.length); case Cell[][] cells -> say(cells[0]); case Object[] objects -> say(objects); default -> say("none"); }
    int[] copy = i.clone(); Cell[][] rows = grid.clone();
    copy[0] = -1;
    say(copy, i, rows[0] == grid[0], rows == grid, rows.getClass() == Cell[][].class);
    for (long[][] plane : cube) for (long[] row : plane) for (long value : row) i[4] += (int) value;
    fails(() -> i[5]++); fails(() -> say(i[-1])); fails(() -> d[0] = 1); fails(() -> names[2] = "x"); fails(() -> ragged[2][0]++);
    fails(() -> covariant[0] = new Cell(1)); fails(() -> ((Object[]) ragged)[0] = "text"); fails(() -> ((Object[]) temporary)[0] = l);
    fails(() -> ((Object[]) names)[0] = i); fails(() -> say((long[]) any)); fails(() -> alias = new int[n - 20]); fails(() -> say(new int[2][n - 20]));
    after(0.5, new Look(new int[] {n}, grid));
    Look look = new Look(new int[1], null);
    after(0.5, look);
    look.cells()[0] = 42;
  }

  void receive(Object event) {
    if (event instanceof Look(int[] cells, Cell[][] sent)) say(cells, sent == grid);
  }

  void last() { say(i, cube, next().ragged); }
}
