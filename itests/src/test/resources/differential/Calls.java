import java.nio.charset.StandardCharsets;
import java.text.MessageFormat;
import java.util.*;
import java.util.function.*;
import org.weftsim.model.*;

/** Makes random calls on collections, arrays and strings in state, and prints what each gives. */
public class Calls implements Model {
  @Param("what the calls are drawn from") static long seed = 1;
  static final int ROUNDS = 40;

  enum Go { GO }

  static class Caller extends Lp<Go> {
    final Script script = new Script(seed, true);
    int rounds;

    @Override protected void start() { after(1, Go.GO); }

    @Override protected void on(Go go) {
      System.out.print(script.round());
      if (++rounds < ROUNDS) after(1, go);
    }
  }

  @Override public void build() { new Caller(); }

  /** Returns what the model should print, from the JDK's classes alone. */
  public static String withoutWeft(long seed) {
    Script script = new Script(seed, false);
    StringBuilder out = new StringBuilder();
    for (int round = 0; round < ROUNDS; round++) out.append(script.round());
    return out.toString();
  }
}

class Script {
  final Random dice;
  final List<List<Integer>> lists;
  final List<Deque<Integer>> deques;
  final List<Map<Integer, Integer>> maps;
  final List<Collection<Integer>> others;
  final StringBuilder text = new StringBuilder();
  int[] ints = new int[12];
  Integer[] boxes = new Integer[6];
  char[] letters = "abcdefgh".toCharArray();
  byte[] bytes = new byte[5];
  String string = "";

  Script(long seed, boolean api) {
    dice = new Random(seed);
    lists = List.of(api ? new StateList<>() : new ArrayList<>(), new ArrayList<>(), new LinkedList<>(), new Vector<>(), Arrays.asList(boxes));
    deques = List.of(api ? new StateDeque<>() : new ArrayDeque<>(), new ArrayDeque<>(), new LinkedList<>());
    maps = List.of(api ? new StateMap<>() : new LinkedHashMap<>(), new HashMap<>(), new LinkedHashMap<>(4, 2, true), new TreeMap<>(), new Hashtable<>());
    others = List.of(new HashSet<>(), new LinkedHashSet<>(), new TreeSet<>(), new PriorityQueue<>(), maps.get(1).keySet(), maps.get(3).values());
  }

  int roll(int sides) { return dice.nextInt(sides); }
  int index() { return roll(9) - 1; }
  Integer element() { return roll(25) == 0 ? null : roll(4) == 0 ? Integer.valueOf(roll(40) << 22) : Integer.valueOf(roll(8)); }
  List<Integer> some() { return Arrays.asList(roll(8), roll(8), roll(8)).subList(0, roll(4)); }

  String round() {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < 50; i++) {
      int kind = roll(7), which = roll(30), call = roll(1000);
      out.append(kind).append('.').append(which).append('.').append(call).append(' ');
      try {
        out.append(switch (kind) {
          case 0 -> onList(lists.get(which % 5), call);
          case 1 -> onDeque(deques.get(which % 3), call);
          case 2, 3 -> onMap(maps.get(which % 5), call);
          case 4 -> onCollection(others.get(which % 6), call);
          case 5 -> onArrays(call);
          default -> onText(call);
        });
      } catch (RuntimeException e) {
        // The API's collections word their failures in their own way.
        out.append(e.getClass().getName()).append(kind > 4 && !(e instanceof NullPointerException) ? e.getMessage() : "");
      }
      out.append('\n');
    }
    return out + " " + lists + deques + maps + others + Arrays.toString(ints) + new String(letters) + Arrays.toString(bytes) + text + string + "\n";
  }

  Object onCollection(Collection<Integer> all, int call) {
    int bound = roll(8);
    return switch (call % 10) {
      case 0, 1, 2 -> all.add(element());
      case 3 -> all.addAll(some());
      case 4 -> all.remove(element());
      case 5 -> all.removeAll(some());
      case 6 -> all.removeIf(x -> x != null && x % 8 == bound);
      case 7 -> all.containsAll(some());
      case 8 -> Arrays.toString(all.toArray(new Integer[roll(4)]));
      default -> {
        for (Iterator<Integer> each = all.iterator(); each.hasNext(); ) if (each.next() == null || roll(5) == 0) each.remove();
        yield all.stream().toList();
      }
    };
  }

  Object onList(List<Integer> list, int call) {
    return switch (call % 14) {
      case 0 -> { list.add(index(), element()); yield list.size(); }
      case 1 -> list.set(index(), element());
      case 2 -> list.remove(index());
      case 3 -> list.lastIndexOf(element());
      case 4 -> list.removeAll(list.subList(0, Math.min(list.size(), roll(3))));
      case 5 -> list.size() > 20 && list.retainAll(some());
      case 6 -> { list.sort(Comparator.nullsFirst(Comparator.<Integer>reverseOrder())); yield list.hashCode(); }
      case 7 -> list.addAll(index(), some());
      case 8 -> list.reversed().toString();
      case 9 -> { for (Integer x : list) if (roll(6) == 0) list.remove(x); yield String.format("%h %s", list, list); }
      case 10 -> onCollection(list.subList(Math.min(list.size(), roll(2)), list.size()), roll(10));
      default -> onCollection(list, call / 14);
    };
  }

  Object onDeque(Deque<Integer> deque, int call) {
    return switch (call % 10) {
      case 0 -> deque.offerFirst(element());
      case 1 -> deque.pollLast();
      case 2 -> deque.pop();
      case 3 -> deque.removeLastOccurrence(element());
      case 4 -> { int sum = 0; for (Integer x : deque) if (roll(3) == 0) sum += roll(2) == 0 ? deque.pollFirst() : deque.pollLast(); yield sum; }
      case 5 -> { for (Iterator<Integer> each = deque.descendingIterator(); each.hasNext(); ) if (each.next() == null || roll(4) == 0) each.remove(); yield deque.peekFirst(); }
      default -> onCollection(deque, call / 10);
    };
  }

  Object onMap(Map<Integer, Integer> map, int call) {
    return switch (call % 14) {
      case 0, 1, 2 -> map.put(element(), element());
      case 3 -> map.remove(element());
      case 4 -> map.merge(element(), 1, (a, b) -> a > 5 ? null : a + b);
      case 5 -> map.computeIfAbsent(element(), key -> roll(9));
      case 6 -> map.getOrDefault(element(), -1);
      case 7 -> map.values().remove(element());
      case 8 -> {
        Map.Entry<Integer, Integer> stale = map.entrySet().iterator().next();
        Integer key = stale.getKey();
        map.remove(key);
        map.put(key, 7);
        yield stale.setValue(9) + " " + map.get(key);
      }
      case 9 -> map instanceof SequencedMap<Integer, Integer> ordered ? ordered.reversed() + " " + ordered.pollLastEntry() : map.hashCode();
      case 10 -> map instanceof SequencedMap<Integer, Integer> ordered ? ordered.putFirst(element(), 1) + " " + ordered.putLast(element(), 2) : map.size();
      case 11 -> map instanceof NavigableMap<Integer, Integer> sorted ? sorted.subMap(index(), true, index(), false).descendingMap() : map.equals(new HashMap<>(map));
      case 12 -> { for (Integer key : map.keySet()) if (roll(9) == 0) map.put(element(), key); yield map.size(); }
      default -> onCollection(map.keySet(), 4 + roll(6));
    };
  }

  Object onArrays(int call) {
    switch (call % 14) {
      case 0, 1 -> ints[index()] += roll(100);
      case 2 -> Arrays.sort(ints, index(), index());
      case 3 -> Arrays.fill(ints, index(), index(), roll(9));
      case 4 -> System.arraycopy(ints, index(), ints, index(), index());
      case 5 -> ints = Arrays.copyOfRange(ints, roll(3) - 1, 12);
      case 6 -> { return Arrays.mismatch(ints, index(), index() + 4, ints, index(), 9) + " " + Arrays.compare(ints, 0, roll(4), ints, index(), 8); }
      case 7 -> boxes[index()] = element();
      case 8 -> Arrays.sort(boxes, roll(2), index() + 2);
      case 9 -> Arrays.sort(boxes, Comparator.comparing(x -> 12 / (x % 5)));
      case 10 -> Base64.getDecoder().decode((roll(2) == 0 ? "QUJD!!!!" : "eHl6").getBytes(StandardCharsets.US_ASCII), bytes);
      case 11 -> { return Arrays.binarySearch(ints, index(), index(), roll(50)); }
      case 12 -> "wxyz".getChars(roll(2), 2 + roll(4), letters, index());
      default -> Arrays.sort(letters, index(), index());
    }
    return Arrays.deepToString(boxes) + Arrays.hashCode(ints);
  }

  Object onText(int call) {
    return switch (call % 12) {
      case 0 -> text.append(element()).append('\u20ac').length();
      case 1 -> text.append(letters, index(), index()).length();
      case 2 -> text.insert(index(), 0.5f).indexOf("5");
      case 3 -> text.delete(index(), index() * 4).toString();
      case 4 -> text.replace(index(), index(), string).reverse().charAt(index());
      case 5 -> { text.setLength(index() * 2); text.setCharAt(index(), '!'); yield text.substring(index()); }
      case 6 -> string = new String(letters, index(), index());
      case 7 -> string = (string + text).substring(index());
      case 8 -> String.valueOf(letters, index(), index()).compareTo(string);
      case 9 -> MessageFormat.format("{0} {1,number} {2}", some(), element(), Optional.of(string));
      case 10 -> String.format("%h %5s %b", List.of(roll(3), string), Map.entry(1, string), some());
      default -> string.contentEquals(text) + String.join("-", text, string).toUpperCase(Locale.ROOT);
    };
  }
}
