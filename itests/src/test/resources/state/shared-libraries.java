class Subject extends Probe {
  static final com.google.common.collect.ImmutableMap<String, Integer> RATES = com.google.common.collect.ImmutableMap.of("a", 1, "b", 2);
  final it.unimi.dsi.fastutil.ints.IntArrayList numbers = new it.unimi.dsi.fastutil.ints.IntArrayList();
  final Map<Integer, Double> weights = new it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap();
  final it.unimi.dsi.fastutil.longs.Long2ObjectMap<String> names = new it.unimi.dsi.fastutil.longs.Long2ObjectRBTreeMap<>();
  final it.unimi.dsi.fastutil.doubles.DoubleHeapPriorityQueue due = new it.unimi.dsi.fastutil.doubles.DoubleHeapPriorityQueue();
  final com.google.common.collect.ListMultimap<Integer, String> byRest = com.google.common.collect.ArrayListMultimap.create();
  final com.google.common.collect.Multiset<Integer> counts = com.google.common.collect.HashMultiset.create();
  final com.google.common.collect.Table<Integer, Integer, Integer> table = com.google.common.collect.TreeBasedTable.create();
  final com.google.common.collect.BiMap<Integer, String> both = com.google.common.collect.HashBiMap.create();
  final List<Integer> plain = com.google.common.collect.Lists.newArrayList(1, 2);
  com.google.common.collect.ImmutableList<Integer> frozen = com.google.common.collect.ImmutableList.of();

  void step(int n) {
    numbers.add(n * 7 % 5);
    numbers.sort(null);
    for (int i = 0; i < 9; i++) weights.merge(n * i, 0.5, Double::sum);
    names.put(-n, "n" + n);
    due.enqueue(random().nextDouble());
    say(numbers, weights, names, due.firstDouble(), numbers.intStream().sum());
    byRest.put(n % 3, "v" + n);
    counts.add(n % 4, n);
    table.put(n % 2, n % 3, n);
    both.forcePut(n % 5, "b" + n % 4);
    plain.add(RATES.get("b") + n);
    frozen = com.google.common.collect.ImmutableList.<Integer>builder().addAll(frozen).add(n).build();
    say(byRest, counts, table.column(1), both.inverse(), plain, frozen.reverse(), RATES.entrySet());
    send(next(), 0.5, frozen);
  }
}
