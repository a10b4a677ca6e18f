class Subject extends Probe {
  int[] ints = new int[9]; double[] doubles = new double[5]; long[] longs = {3, 1, 2}; byte[] bytes = new byte[6]; boolean[] flags = new boolean[5];
  String[] words = {"pear", "fig", "apple", "kiwi"}; int[][] rows = {{3}, {1, 1}, {2}}; Object[] objects = new Object[3]; char[] letters = "weft".toCharArray(); Subject[] peers = new Subject[2];

  void step(int n) {
    Arrays.setAll(ints, k -> k == 0 ? n : ints[k - 1] * 7 % 11);
    Arrays.setAll(doubles, k -> k * 0.1 - n); Arrays.setAll(longs, k -> longs[(k + 1) % 3] + n); Arrays.setAll(objects, k -> k == 1 ? new int[] {n} : "o" + k);
    say(ints, Arrays.hashCode(ints), Arrays.stream(ints).sum(), Arrays.stream(ints, 2, 5).boxed().toList(), DoubleStream.of(doubles).sum(), LongStream.of(longs).max());
    Arrays.sort(ints, 1, 7); say(ints); Arrays.sort(ints);
    say(Arrays.binarySearch(ints, 4), Arrays.binarySearch(ints, 2, 6, 100), Arrays.binarySearch(doubles, -0.0), Arrays.copyOf(ints, 11), Arrays.copyOfRange(ints, 7, 12), Arrays.equals(ints, ints.clone()), Arrays.mismatch(ints, new int[9]));
    System.arraycopy(ints, 0, ints, 2, 6); System.arraycopy(new int[] {-1, -2}, 0, ints, 7, 2); System.arraycopy(words, 1, objects, 2, 1);
    Arrays.fill(doubles, 1, 4, n); Arrays.fill(flags, n % 2 == 0); Arrays.fill(letters, 0, 1, (char) ('a' + n)); Arrays.fill(peers, next());
    random().nextBytes(bytes);
    say(ints, doubles, flags, objects, new String(letters), bytes, HexFormat.of().formatHex(bytes), peers[1].id());
    Arrays.sort(words, n % 2 == 0 ? Comparator.<String>naturalOrder() : Comparator.comparing(String::length));
    say(words, Arrays.binarySearch(words, "fig", Comparator.comparing(String::length)), List.of(words), String.join("-", words), Stream.of(words).map(String::toCharArray).map(Arrays::toString).toList());
    Arrays.sort(rows, (p, q) -> (p[0] - q[0]) * (n % 2 * 2 - 1));
    int[][] more = Arrays.copyOf(rows, 4);
    more[3] = more[0]; more[3][0] += 2;
    say(rows, more, Arrays.deepEquals(rows, more), Objects.deepEquals(rows, rows.clone()), Arrays.deepHashCode(rows), Arrays.copyOf(words, 2, Object[].class).getClass(), Arrays.copyOfRange(rows, 1, 2)[0] == rows[1]);
    List<int[]> list = new ArrayList<>(Arrays.asList(rows));
    say(list.toArray(new int[0][])[1] == rows[1], list.toArray(int[][]::new), list.stream().map(int[]::clone).toArray(int[][]::new), list.toArray(), list.contains(rows[0]), list.toArray(more) == more, more);
    String[] fresh = {"x", "y", "z", "w"};
    List<String> view = Arrays.asList(fresh);
    Stream<String> lazy = Arrays.stream(fresh);
    words = fresh; view.set(0, "viewed" + n); words[1] = "stored"; Collections.reverse(view);
    say(words, view, lazy.toList(), List.of("p").toArray(words) == words, words);
    words[1] = "again";
    rows = IntStream.range(0, 3).mapToObj(k -> new int[] {k * n % 5}).toArray(int[][]::new);
    fails(() -> System.arraycopy(ints, 5, ints, 0, 5)); fails(() -> System.arraycopy(ints, 0, longs, 0, 1)); fails(() -> System.arraycopy(ints, -1, ints, 0, 1));
    fails(() -> System.arraycopy(new Object[] {"fits", 1}, 0, words, 0, 2)); fails(() -> System.arraycopy(null, 0, ints, 0, 0)); fails(() -> System.arraycopy("text", 0, ints, 0, 0));
    fails(() -> Arrays.fill(ints, 3, 2, 0)); fails(() -> Arrays.fill(ints, 3, 20, 0)); fails(() -> Arrays.fill((Object[]) words, 1)); fails(() -> Arrays.copyOf(ints, -1));
    fails(() -> Arrays.copyOfRange(ints, 10, 12)); fails(() -> Arrays.copyOfRange(ints, 3, 1)); fails(() -> Arrays.stream(ints, 4, 30)); fails(() -> view.add("more")); fails(() -> view.get(9));
    say(words);
  }
}
