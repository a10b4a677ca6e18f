@State class Purse { int coins; long notes; float gold; double debt; final long[] slots = new long[3]; }

/** The forms of += that the weaver splits, and their neighbours that it must not. */
class Subject extends Probe {
  static int a, b;
  static long wide;
  static float light;
  static double heavy, odd;
  static final Purse common = new Purse();
  static final int[] counts = new int[4];
  static final double[][] grid = new double[2][2];
  final Purse own = new Purse();

  static int bump() { return a += 5; }
  static int fail() { throw new IllegalStateException("no addend"); }
  static long descend(int depth) { if (depth > 0) wide += descend(depth - 1) + 1; return depth; }

  void step(int n) {
    a++; --b; wide -= n; light += 0.1f * n; heavy -= 1e15 / (n + 1);
    a = a + n;
    a = b + 1;
    b = (n % 2 == 0 ? a : b) + 1;
    b = (n % 3 == 0 ? b : a) + 1;
    a += n > 3 ? b : -b;
    a += switch (n % 3) { case 0 -> 1; case 1 -> b; default -> a; };
    a = -a + 1;
    wide = (wide << 1) + 1;
    a = a + b + 2;
    int copy;
    a = (copy = a) + 1;
    say(copy, a++, ++wide, heavy += 1);
    a += 1.7;
    a += a;
    odd = -0.0; odd -= 0.0; say(odd);
    odd -= Double.NaN; say(Double.doubleToRawLongBits(odd));
    fails(() -> a += fail());
    if (n % 4 == 0) { a += bump(); descend(3); }

    for (Purse purse : new Purse[] {common, own, new Purse()}) {
      purse.coins++; purse.notes -= n; purse.gold += 0.3f; purse.debt = purse.debt + 0.7;
      purse.coins = common.coins + 1;
      purse.slots[n % 3] += n;
      long[] slots = purse.slots;
      for (int i = 0; i < slots.length; i++) slots[i] -= i;
      if (n % 3 == 0) say(purse.coins, purse.notes, purse.gold, purse.debt, purse.slots);
    }
    counts[n % 4]++;
    counts[counts[0] & 3] += counts[1];
    counts[2] = counts[3] + 1;
    grid[n & 1][id() & 1] += 0.1;
    int[] local = {1, 2};
    local[0] += (local[0] = 9);
    say(local);
    fails(() -> counts[4]++);
    fails(() -> { Purse none = null; none.coins += bump(); });
    if (n % 3 == 0) last();
  }

  void last() { say(a, b, wide, light, heavy, counts, grid); }
}
