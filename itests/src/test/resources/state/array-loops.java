@State class Grid { long[] cells = new long[4]; }

class Subject extends Probe {
  boolean[] z = new boolean[5]; byte[] b = new byte[5]; char[] c = new char[5]; short[] s = new short[5]; int[] ints = {3, 1, 4, 1, 5};
  float[] f = new float[5]; long[] l = new long[5]; double[] d = new double[5]; int[] none; int[] empty = {}; int[][] rows = {{1, 2}, {3}, {}};
  Grid grid = new Grid(); Subject other = this; Object sink; long total;

  static int twist(int n) { return Math.floorMod(n * 7, 5); }
  static void swell(Subject subject) { subject.sink = new long[300 + 200 * subject.steps]; }
  static long dot(int[] left, int[] right) { long sum = 0; for (int k = 0; k < left.length; k++) sum += (long) left[k] * right[k]; return sum; }

  void step(int n) {
    arithmetic(n);
    changingArrays(n);
    moving(n);
    failing(n);
    int[] temporary = {n, 1, 1, 1, 1};
    say(dot(ints, temporary), dot(temporary, ints), dot(ints, ints), dot(empty, none), z, b, Arrays.hashCode(c), s, ints, f, l, d, rows, grid.cells, total);
  }

  void arithmetic(int n) {
    for (int k = 0; k < ints.length; k++) {
      z[k] ^= k < n; b[k] += 100; c[k]--; s[k] = (short) (b[k] * 300); f[k] += ints[k] / 2f;
      total += l[k]++ + (d[twist(k)] = ints[k > 2 ? k : 0]) + (k > 1 ? ints : other.ints)[k];
      if (k == n) continue;
      ints[k] = ints[twist(ints[k])] + k;
    }
    int at = n;
    do { switch (at % 3) { case 0 -> grid.cells[at % 4]++; case 1 -> l[0]--; default -> { continue; } } } while (++at < n + 5);
    if (n % 2 == 0) total++; else total--;
    while (at > n) total += ints[--at % 5];
  }

  void changingArrays(int n) {
    for (int[] row : rows) for (int k = 0; k < row.length; k++) row[k] += n;
    int[] either = ints;
    for (int k = 0; k < 4; k++) { total += either[0]++; either = k % 2 == 0 ? rows[0] : rows[1]; }
    int[] kept = ints;
    for (int k = 0; k < 2; k++) { total += ints[0]; ints = rows[k]; }
    ints = kept;
  }

  void moving(int n) {
    int[] local = {1, 2, 3};
    for (int k = 0; k < 3; k++) { total += ints[k]; swell(this); total += ints[k]++; }
    for (int k = 0; k < 3; k++) { local[k]++; sink = local; total += ((int[]) sink)[k]; }
  }

  void failing(int n) {
    for (int k = 0; k < 0; k++) total += none[k];
    fails(() -> { for (int k = 0; k < 3; k++) total += none[k]; });
    fails(() -> { for (int k = 3; ; k++) total += ints[k]; });
    fails(() -> { for (int k = 1; ; k--) ints[k]++; });
    for (int k = 3; k < 7; k++) try { total += ints[k]; } catch (ArrayIndexOutOfBoundsException e) { total--; }
  }
}
