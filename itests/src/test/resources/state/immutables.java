@State class Token { int uses; }
record Batch(List<?> items, ImmutableIntArray ints, ImmutableByteArray bytes) {}

class Subject extends Probe {
  static final List<Integer> SHARED = IntStream.range(0, 40).boxed().toList();
  List<Integer> numbers = List.of(); List<Token> tokens = List.copyOf(Stream.generate(Token::new).limit(20).toList()); List<?> copy; List<String> nullable;
  ImmutableIntArray ints = ImmutableIntArray.of(); ImmutableDoubleArray doubles = ImmutableDoubleArray.of(0.5, -0.0); ImmutableLongArray longs = ImmutableLongArray.of(1L << 40); Batch batch;

  void step(int n) {
    List<Integer> longer = new ArrayList<>(numbers);
    longer.add(n); longer.add(n << 28);
    numbers = List.copyOf(longer);
    say(numbers, numbers.hashCode(), numbers.equals(longer), longer.equals(numbers), numbers == numbers, numbers.subList(1, 2), numbers.reversed(), numbers.indexOf(3), numbers.getLast(), copy, nullable, ++tokens.get(n % 3).uses);
    copy = n % 3 == 0 ? SHARED : n % 3 == 1 ? numbers.subList(1, numbers.size()) : List.of(numbers, List.of(List.of()));
    nullable = Stream.iterate(0, k -> k + 1).limit(n * 2).map(k -> k == 3 ? null : "s" + k).toList();
    say(nullable.contains(null), copy == SHARED, tokens.indexOf(tokens.get(7)), tokens.hashCode());
    fails(() -> numbers.add(1)); fails(() -> numbers.remove((Object) (-1))); fails(() -> numbers.contains(null)); fails(() -> numbers.sort(null)); fails(() -> numbers.clear()); fails(() -> tokens.get(20));
    int[] source = IntStream.range(0, n * 5).toArray();
    ints = ImmutableIntArray.copyOf(source);
    Arrays.fill(source, 0);
    say(ints, ints.hashCode(), ints.toArray(), doubles, doubles.get(1), longs.get(0), ints.equals(ints), ints == ints, batch);
    fails(() -> ints.get(7));
    send(next(), 0.3, new Batch(List.of(numbers, "text", SHARED), ints, ImmutableByteArray.copyOf(new byte[] {(byte) -n})));
  }

  void receive(Object event) {
    batch = (Batch) event;
    say(batch.bytes().get(0), batch.ints().length());
  }
}
