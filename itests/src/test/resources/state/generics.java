@State class Heap<T extends Comparable<T>> implements Iterable<T> {
  @SuppressWarnings("unchecked") T[] items = (T[]) new Comparable<?>[2];
  int size;
  void add(T item) {
    if (size == items.length) items = Arrays.copyOf(items, 2 * size);
    int at = size++;
    for (; at > 0 && item.compareTo(items[(at - 1) / 2]) < 0; at = (at - 1) / 2) items[at] = items[(at - 1) / 2];
    items[at] = item;
  }
  public Iterator<T> iterator() {
    return new Iterator<>() { int at; public boolean hasNext() { return at < size; } public T next() { return items[at++]; } };
  }
}
@State class Ring<E> extends Object { private final Object[] slots = new Object[3]; int count; void put(E e) { slots[count++ % 3] = e; } @SuppressWarnings("unchecked") E get(int k) { return (E) slots[k]; } }
record Job(double due, String name) implements Comparable<Job> { public int compareTo(Job other) { return Double.compare(due, other.due); } }
interface Policy extends IntUnaryOperator { enum Fixed implements Policy { DOUBLE; public int applyAsInt(int n) { return 2 * n; } } record Add(int k) implements Policy { public int applyAsInt(int n) { return n + k; } } }
@State class Counting implements Policy { int calls; public int applyAsInt(int n) { return calls++; } }
@State class Dice implements java.util.random.RandomGenerator { long seed = 1; public long nextLong() { return seed = seed * 6364136223846793005L + 1; } @Override public void nextBytes(byte[] bytes) { bytes[0] = (byte) nextLong(); } }
class Failure extends Exception { final int[] codes; Failure(int... codes) { this.codes = codes; } }

class Subject extends Probe {
  Heap<Job> jobs = new Heap<>(); Heap<Integer> numbers = new Heap<>(); Ring<double[]> rows = new Ring<>(); Dice dice = new Dice(); byte[] noise = new byte[2];
  Policy[] policies = {Policy.Fixed.DOUBLE, new Policy.Add(1), new Counting()};
  @SuppressWarnings("unchecked") List<Integer>[] buckets = new List[] {new StateList<Integer>(), List.of()};
  long[] tally = new long[2]; int cursor;

  static <T> T pick(boolean first, T a, T b) { return first ? a : b; }
  static <T> void swap(T[] items) { T first = items[0]; items[0] = items[1]; items[1] = first; }

  void step(int n) {
    jobs.add(new Job(random().nextDouble(), "j" + n)); numbers.add(dice.nextInt(1 << 30));
    for (Job job : jobs) say(job);
    rows.put(new double[] {n}); rows.get(0)[0]++; buckets[0].add(n); swap(policies);
    java.util.random.RandomGenerator generator = dice;
    generator.nextBytes(noise);
    say(numbers.items, rows.get(0), buckets, Arrays.stream(policies).mapToInt(p -> p.applyAsInt(n)).toArray(), pick(n > 3, tally, new long[1]).length, noise);
    Object[] either = n % 2 == 0 ? policies : new String[] {"s"};
    Object[] or = n % 2 == 0 ? new String[] {"t"} : policies;
    Object[] nested = n % 2 == 0 ? new int[][] {{1}} : new long[][] {tally};
    java.io.Serializable serial = n % 2 == 0 ? tally : "text";
    say(either[0] instanceof Policy, or[0] instanceof Policy, nested[0], serial == tally);
    tally[cursor++ % 2] += tally[cursor++ % 2]++ + (tally = tally.clone())[0]-- + (cursor += 1);
    say(new Job(switch (n % 3) { case 0 -> tally[0]; case 1 -> { try { yield tally[n]; } catch (RuntimeException e) { yield -1; } } default -> new int[] {7}[0]; }, tally == null ? null : "x"));
    say(Stream.of(tally, "text", noise).filter(long[].class::isInstance).map(long[].class::cast).map(row -> row[0]).toList());
    try (AutoCloseable closing = () -> tally[1]++) { throw new Failure(n, cursor); } catch (Failure failure) { say(failure.codes, failure.getSuppressed()); } catch (Exception e) { say(e); }
    Map<long[], String> byArray = new LinkedHashMap<>();
    byArray.put(tally, "found");
    outer: for (int[] row : new int[][] {{1, 2}, {3}}) for (int cell : row) { if (cell == 2) continue outer; say(cell, byArray.get(tally)); }
    assert tally.length == 2;
    synchronized (tally) { say(BitSet.valueOf(tally).cardinality(), BitSet.valueOf(tally).toLongArray(), new java.math.BigInteger(noise), java.nio.ByteBuffer.allocate(2).put(noise).flip().getShort()); }
  }
}
