enum Size { S, M, L }
record Cell(int x, int y) {}
class Recent<K, V> extends LinkedHashMap<K, V> {
  int evicted;
  Recent() { super(4, 0.75f, true); }
  @Override protected boolean removeEldestEntry(Map.Entry<K, V> eldest) { return size() > 3 && ++evicted > 0; }
}
class Squares extends AbstractList<Integer> {
  int size;
  @Override public Integer get(int i) { return i * i; }
  @Override public int size() { return size; }
}

class Subject extends Probe {
  ArrayList<Object> list = new ArrayList<>(List.of(1, "two"));
  final LinkedList<Integer> linked = new LinkedList<>();
  final ArrayDeque<Double> deque = new ArrayDeque<>();
  final PriorityQueue<Cell> queue = new PriorityQueue<>(Comparator.comparingInt(Cell::y).thenComparing(Cell::x, Comparator.reverseOrder()));
  final Set<Cell> cells = new HashSet<>();
  final TreeMap<Integer, List<String>> tree = new TreeMap<>(Collections.reverseOrder());
  final NavigableSet<String> words = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  final EnumMap<Size, Integer> bySize = new EnumMap<>(Size.class);
  final EnumSet<Size> sizes = EnumSet.noneOf(Size.class);
  final Recent<Integer, String> recent = new Recent<>();
  final Stack<Integer> stack = new Stack<>();
  final Hashtable<String, Integer> table = new Hashtable<>();
  final Squares squares = new Squares();
  final String[] names = {"x", "y", "z"};
  final List<String> fixed = Arrays.asList(names), readOnly = Collections.unmodifiableList(fixed), backwards = fixed.reversed();
  final Set<Integer> keys = tree.keySet();
  final SortedMap<Integer, List<String>> head = tree.headMap(4);
  final Map<String, Integer> guarded = Collections.unmodifiableMap(Collections.synchronizedMap(table));
  Map.Entry<String, Integer> entry;
  ListIterator<Integer> cursor = linked.listIterator();
  Map<Boolean, List<Integer>> parts;
  Map<Integer, Set<String>> groups;
  List<Integer> collected;
  final BitSet bits = new BitSet();
  final StringBuilder text = new StringBuilder("start");
  final Random dice = new Random(id());
  final SplittableRandom splittable = new SplittableRandom(id());
  final DoubleSummaryStatistics summary = new DoubleSummaryStatistics();
  IntSummaryStatistics ofStream;
  final java.util.concurrent.atomic.AtomicLong total = new java.util.concurrent.atomic.AtomicLong();
  final java.util.concurrent.atomic.AtomicBoolean flag = new java.util.concurrent.atomic.AtomicBoolean();
  final java.util.concurrent.atomic.AtomicReference<String> last = new java.util.concurrent.atomic.AtomicReference<>("0");
  final java.awt.geom.Point2D.Double place = new java.awt.geom.Point2D.Double();

  void step(int n) {
    list.add(n % list.size(), new int[] {n}.length + 0.5);
    list.subList(0, 1).replaceAll(x -> "first " + n);
    @SuppressWarnings("unchecked") ArrayList<Object> copy = (ArrayList<Object>) list.clone();
    copy.add(Size.M);
    if (n % 3 == 0) list = copy;
    cursor.add(n);
    if (n % 4 == 3) cursor.previous();
    deque.addFirst(n / 3.0);
    for (int i = 0; i < 40; i++) cells.add(new Cell(i, 31 * (n * 3 - i)));
    queue.addAll(cells.stream().limit(3).toList());
    cells.removeIf(cell -> cell.x() % 5 == n % 5);
    say(list, linked, deque, deque.reversed(), queue.poll(), cells.hashCode(), cells.iterator().next(), cells.stream().mapToInt(Cell::x).reduce(0, (a, b) -> 31 * a + b));
    tree.computeIfAbsent(n % 7, key -> new ArrayList<>()).add("v" + n);
    if (n % 5 == 4) keys.remove(tree.firstKey());
    words.add(n % 2 == 0 ? "W" + n / 2 : "w" + n / 2);
    bySize.merge(Size.values()[n % 3], n, Integer::sum);
    if (!sizes.add(Size.values()[n % 3])) sizes.clear();
    recent.put(n % 5, "r" + n);
    recent.get(1);
    stack.push(n);
    table.merge("k" + n % 3, 1, Integer::sum);
    squares.size = n;
    say(tree, head, keys, words.descendingSet(), bySize, EnumSet.complementOf(sizes), recent, recent.evicted, stack.peek(), guarded, guarded.keySet(), squares);
    names[n % 3] = "n" + n;
    fixed.sort(null);
    if (entry != null) entry.setValue(entry.getValue() + 10);
    entry = table.entrySet().iterator().next();
    say(names, readOnly, backwards, table, parts, groups, collected);
    fails(() -> readOnly.set(0, ""));
    fails(() -> { for (int x : linked) if (x == 5) stack.push(linked.get(99)); });
    parts = linked.stream().collect(Collectors.partitioningBy(x -> x % 2 == 0));
    groups = words.stream().collect(Collectors.groupingBy(String::length, Collectors.toSet()));
    List<Integer> made = IntStream.range(0, n).boxed().collect(Collectors.toList());
    collected = made;
    made.add(-1);
    Collections.shuffle(made, dice);
    bits.flip(n * 9, n * 11 + 1);
    text.append(n).insert(1, 'x').reverse().setLength(Math.min(text.length(), 12));
    summary.accept(dice.nextGaussian());
    ofStream = dice.ints(3, 0, 100).summaryStatistics();
    place.setLocation(place.x + 3, place.getY() + 4);
    say(collected, bits, bits.equals(bits.clone()), text, splittable.split().nextInt(9), splittable.doubles(2).sum(), summary, ofStream, new java.math.BigInteger(40, dice));
    say(total.addAndGet(n), total.compareAndSet(3, -7), total, total.hashCode(), flag.getAndSet(n % 2 == 0), last.compareAndSet("" + n, "" + (n + 1)), last, place.distance(0, 0), place);
    send(next(), 0.5, List.copyOf(words));
  }
}
