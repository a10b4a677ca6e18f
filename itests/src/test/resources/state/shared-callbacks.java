class Subject extends Probe {
  static int evictions;
  Map<String, Integer> counts = new LinkedHashMap<>() {
    @Override
    protected boolean removeEldestEntry(Map.Entry<String, Integer> eldest) {
      return size() > 3 && evict();
    }
  };
  StringBuilder text = new StringBuilder("a\ud83d\ude00b");

  static boolean evict() {
    evictions++;
    return true;
  }

  void step(int n) {
    counts.merge("k" + n * 7 % 5, n, Integer::sum);
    say(evictions, counts.entrySet().stream().mapToLong(Map.Entry::getValue).sum());
    say(counts.keySet().stream().max(Comparator.comparingDouble(counts::get)));

    text.append("ab" + n).insert(n, n * 1.5).deleteCharAt(n + 1).replace(n, n + 2, "xyz").delete(2 * n + 5, 3 * n + 5);
    say(text.indexOf("ab", n), text.indexOf("", 999), text.lastIndexOf("b", 2 * n), text.lastIndexOf("q"));
    say(text.codePointAt(n), text.codePointBefore(n + 1), text.codePointCount(0, n), text.chars().sum());
    fails(() -> text.delete(n + 1, n));
    fails(() -> text.insert(-1, n));
    fails(() -> text.deleteCharAt(text.length()));
    fails(() -> text.replace(text.length() + 1, 999, ""));
    fails(() -> text.codePointBefore(0));
  }
}
