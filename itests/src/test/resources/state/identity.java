record Empty() {}

class Subject extends Probe {
  List<Exception> faults = new ArrayList<>();
  Set<java.util.regex.Pattern> patterns = new LinkedHashSet<>();
  java.util.regex.Pattern first;
  java.time.format.DateTimeParseException unparsed;
  List<PriorityQueue<Object>> heaps = new ArrayList<>();

  void step(int n) {
    Exception fault = new IllegalStateException("same text");
    faults.add(fault);
    var pattern = java.util.regex.Pattern.compile("a+");
    patterns.add(pattern);
    if (n == 0) {
      first = pattern;
      try {
        java.time.LocalDate.parse("2030-x");
      } catch (java.time.format.DateTimeParseException e) {
        unparsed = e;
      }
    }
    send(next(), 0.7, List.of(this, fault, pattern));
    say(patterns.contains(first), unparsed.getParsedString(), unparsed.getErrorIndex());

    // Taking 21 out moves 13 up, which the queue finds out with ==.
    Object[] ranked = new Object[40];
    List<Object> kinds = List.of(1300, 1300L, (short) 1300, '\u0514', this, new Empty(), new StateList<>());
    for (int i = 0; i < ranked.length; i++) ranked[i] = i == 13 ? kinds.get(n % kinds.size()) : "" + i;
    heaps.add(new PriorityQueue<>(Comparator.comparingInt(one -> one instanceof String text ? Integer.parseInt(text) : 13)));
    PriorityQueue<Object> heap = heaps.getLast();
    for (int i : new int[] {10, 20, 11, 21, 22, 12, 13}) heap.add(ranked[i]);
    heap.remove(ranked[21]);
    for (int i = 30; i < 34; i++) heap.add(ranked[i]);
    while (!heap.isEmpty()) say(heap.poll() instanceof String text ? text : "13");
  }

  void receive(Object event) {
    List<?> parts = (List<?>) event;
    if (parts.getFirst() instanceof Subject home) {
      send(home, 0.9, parts.subList(1, 3));
    } else {
      say(faults.remove(parts.get(0)), patterns.contains(parts.get(1)), faults.size());
    }
  }
}
