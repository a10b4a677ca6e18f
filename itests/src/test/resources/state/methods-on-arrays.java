interface Reducer { long reduce(int[] values); default long twice(int[] values) { return 2 * reduce(values); } }
interface Maker<T> { T[] make(int n); }
interface WideReducer { long reduce(long[] values); }
@State class Source { Object[] items() { return new Object[0]; } }
class Names extends Source { String[] names = {"n"}; @Override String[] items() { return names; } }
@State class Overloaded {
  String chosen;
  Overloaded(int[] values) { long wide = values.length; chosen = "ints" + wide; }
  Overloaded(long[] values) { double wide = values.length; chosen = "longs" + wide; }
  Overloaded(String... values) { this(new long[values.length]); chosen += "strings"; }
}
class Sink extends java.io.OutputStream {
  int sum;
  @Override public void write(int b) { sum += b; }
  @Override public void write(byte[] bytes, int from, int count) { for (int k = 0; k < count; k++) sum += 2 * bytes[from + k]; }
}
class Ones extends AbstractList<Integer> {
  public Integer get(int index) { return 1; }
  public int size() { return 2; }
  @Override public Object[] toArray() { Object[] all = super.toArray(); all[0] = 5; return all; }
}

class Subject extends Probe {
  int[] ints = {1, 2}; long[] longs = {5}; Source source = new Names(); Overloaded kept; byte[] bytes = {1, 2, 3};

  static String of(int[] values) { return "int"; }
  static String of(long[] values) { return "long"; }
  static String of(Object[] values) { return "object"; }
  static String of(String[] values) { return "string"; }
  static String of(int[][] values) { return "nested"; }
  @SafeVarargs static <T> T[] all(T... values) { return values; }
  static int sum(int... values) { values[0]++; return IntStream.of(values).sum(); }

  void step(int n) throws Exception {
    say(of(ints), of(longs), of(source.items()), of(new String[0]), of(new int[0][]), sum(ints), sum(1, n), all("a", "b").length, all(ints, ints)[1] == ints);
    Reducer lambda = values -> values[0] + ints[1]++;
    Reducer reference = Subject::sum;
    WideReducer wide = values -> values[0]++;
    Maker<String> maker = String[]::new;
    Function<long[], Overloaded> make = Overloaded::new;
    Supplier<int[]> bound = ints::clone;
    BiConsumer<int[], Integer> filler = Arrays::fill;
    int[] counter = {0};
    List.of(1, 2, 3).forEach(k -> counter[0] += k + ints[0]);
    say(lambda.twice(ints), reference.reduce(ints), wide.reduce(longs), maker.make(n).length, make.apply(longs).chosen, bound.get(), counter);
    filler.accept(ints, n);
    kept = n % 3 == 0 ? new Overloaded(ints) : n % 3 == 1 ? new Overloaded(longs) : new Overloaded("a", "b");
    source.items()[0] += "!";
    Sink sink = new Sink();
    sink.write(bytes);
    new java.io.DataOutputStream(sink).writeLong(n);
    say(kept.chosen, source.items(), sink.sum, new ArrayList<>(new Ones()), ints);
    Object either = n % 2 == 0 ? ints : "text";
    Object[] widened = n % 2 == 0 ? new String[] {"s"} : new Integer[] {n};
    int[] missing = null;
    say(either == ints, widened[0], Stream.of(1, 2).collect(() -> new int[1], (a, k) -> a[0] += k, (a, b) -> {}), "" + ints, Optional.of(ints).map(a -> a.length));
    try { missing[0] = missing.length; } catch (NullPointerException e) { say("null array"); } finally { ints[0]++; }
  }
}
