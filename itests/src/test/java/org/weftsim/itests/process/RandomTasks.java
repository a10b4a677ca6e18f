package org.weftsim.itests.process;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weftsim.itests.harness.CompiledModel;

/**
 * Writes a model whose tasks wait in random constructs. In a pattern, {@code @E} is an expression
 * of type {@code int}, {@code @S} a statement, {@code @M} a later method and {@code #} a fresh
 * number. Each method has the locals {@code a}, {@code b} and {@code c}.
 */
final class RandomTasks {
  private static final int METHODS = 4;
  private static final int STATEMENTS = 4;
  private static final int DEPTH = 2;
  private static final Pattern HOLE = Pattern.compile("@[ESM]");

  private static final List<String> SIMPLE =
      List.of("a", "(int) b", "(int) c", "field", "2", "pause(a)", "pause(field)", "go(a)");

  private static final List<String> EXPRESSIONS =
      """
      (@E + @E * @E)
      (int) (b * 3 + @E - (b >> 1))
      (int) (c + @E / 2.0 + part((float) @E) * 1.5f)
      (@E % 2 == 0 ? @E : @E)
      (@E % 2 == 0 && @E % 3 != 0 || part(a) < @E ? 1 : 0)
      (a++ + @E + a--)
      (field += @E)
      (cells[Math.floorMod(@E, 3)] += @E)
      Math.max(@E, @E)
      ("x" + c + @E + letter(@E) + b).hashCode()
      new StringBuilder("s").append(@E).append(small(@E)).length()
      new Box(b + @E, @E, c).value
      new Box(new Box(1, @E, 2).value, a > 0 ? @E : 0, @E).value
      new Inner(@E).value
      new Pair(@E, new Dot(@E)).slowly(this)
      new int[] {@E, a, @E}[2]
      pair(pair(new int[] {@E}))[0]
      (new long[1 + (@E & 1)][1 + (@E & 1)]).length
      List.of(@E, @E, a).get(1)
      (switch (@E & 3) { case 0 -> @E; case 1, 2 -> { int y# = @E; yield y# + @E; } default -> a; })
      ((Object) @E instanceof Integer i# && @E > i# ? i# : 0)
      Gear.values()[a & 1].shift(this, @E)
      ((Step) x# -> pause(x#) + 1).twice(@E)
      ((Step) this::go).take(@E)
      (new Step() { public int take(int by) { return by + pause(by); } }).twice(@E)
      ((IntUnaryOperator) this::boxed).applyAsInt(@E)
      ((IntUnaryOperator) this::letter).applyAsInt(@E)
      (int) ((IntToLongFunction) this::pause).applyAsLong(@E)
      ((Function<Integer, Integer>) x# -> pause(x#) - x#).apply(@E)
      ((BiFunction<Actor, Integer, Object>) Actor::pause).apply(this, @E).hashCode()
      inherited(@E)
      descend(@E & 3, b)
      @M(@E, b + 1, c)
      settle(@E)
      delegate(@E)
      (near(@E).shelf.tryPut(@E & 63, 1) ? 1 : 0)
      Objects.requireNonNullElse(near(@E).shelf.tryTake(x# -> x# % 3 != 0 || field % 2 == 0, 1.5), -1)
      (near(@E).vat.tryPut(1 + (@E & 3), 1) ? 1 : 0)
      (near(@E).vat.tryTake(1 + (@E & 3), 1) ? 1 : 0)
      (near(@E).bell.tryAwait(1) ? 1 : 0)
      """
          .lines()
          .toList();

  private static final List<String> STATEMENT_FORMS =
      """
      a = @E;
      a = new Pair(a, new Dot(switch (a & 1) { case 0 -> { try { yield 1 + @E; } catch (Trouble t#) { yield 0; } } default -> @E; })).rest().hashCode();
      a += (switch ((Shape) (a % 2 == 0 ? new Dot(@E) : new Pair(@E, new Dot(1)))) { case Dot(int x#) when x# > pause(x#) -> x#; case Dot d# -> @E + d#.x(); case Pair(int x#, Shape _) -> @E + x#; });
      b += @E;
      c = c / 2 + @E % 100;
      total += @E;
      near(a).count += @E & 1;
      if (@E % 2 == 0) { @S } else { @S }
      for (int i# = @E & 1; i# < 2 + (@E & 0); i# += 1 + (@E & 0)) { @S b += i#; }
      { int n# = 2; while (n#-- > (@E & 1)) { @S } }
      { int n# = 0; do { @S } while (++n# < (@E & 1) + 1); }
      for (int x# : new int[] {a, 1}) { @S a += x#; }
      for (int x# : List.of(a, 4)) { @S a += x#; }
      for (String x# : Set.of("one")) { @S a += x#.length(); }
      for (var x# : Map.of(a, b).entrySet()) { @S b += x#.getValue(); }
      for (var x# : new TreeMap<>(Map.of(1, a, 2, 5)).entrySet()) { @S a += x#.getValue(); }
      for (int x# : new Feed(this)) { @S a += x#; }
      { var l# = new ArrayList<>(List.of(1, 2)); for (var i# = l#.iterator(); i#.hasNext(); ) if (i#.next() + @E > 4) i#.remove(); a += l#.size(); }
      o#: for (int i# = 0; i# < 2; i#++) { for (int j# = 0; j# < 2; j#++) { if (@E % 3 == 0) continue o#; if (@E % 3 == 0) break o#; @S } }
      switch (@E & 3) { case 0: @S case 1: @S break; default: @S }
      switch ("k" + (@E & 1)) { case "k0" -> { @S } default -> { @S } }
      switch (Gear.values()[@E & 1]) { case LOW -> { @S } case HIGH -> { @S } }
      try { @S @S } catch (Interrupted e#) { @S say(name + " caught " + why(e#)); }
      try { @S if (@E % 2 == 0) throw new Trouble(@E); } catch (Trouble | ArithmeticException e#) { @S a += e# instanceof Trouble t# ? t#.code : 0; }
      try { @S if (@E % 4 == 0) throw new Trouble(a); } finally { @S }
      try { if (@E % 4 == 0) return @E; } finally { @S }
      try (Feed f# = new Feed(this)) { a += f#.next(); if (@E % 2 == 0) throw new Trouble(a); }
      try (Claim k# = near(a).desks.acquire(@E & 3)) { a += pause(a); if (a % 3 == 0) go(a + 1); }
      try (Claim k# = near(a).desks.preempt(@E & 3)) { a += pause(2); }
      try (Claim k# = near(a).desks.tryAcquire(1, 0.75)) { if (k# != null) { @S } }
      synchronized (lock) { a = ++field; } @S
      { Box x# = null; float f# = a; char h# = letter(a); boolean z# = @E > 0; @S x# = new Box(b, h#, f#); x#.wide += @E; b = z# ? x#.wide : 0; }
      { Box x# = new Box(b, a, 0); Box y# = x#; int[] z# = {a}; go(a); x#.value++; @S z#[0] += y#.value; a = z#[0] + (x# == y# ? 1 : 0); }
      { Object x# = List.of(a); if (a % 2 == 0) x# = a; @S a += x#.hashCode(); }
      { Parcel x# = new Parcel(new Label()), y# = x#, z# = new Parcel(x#.label); x#.carry(this, @E); @S z#.carry(this, a); y#.spare.marks++; a = y#.weight + x#.label.marks + z#.spare.marks + (x# == y# ? 1 : 0); }
      { Parcel x# = new Parcel(new Label()); held = x#.label; x#.carry(this, @E); a += ((Label) held).marks; }
      { int k# = a; Runnable r# = () -> field += pause(k#); @S r#.run(); }
      """
          .lines()
          .toList();

  private final RandomGenerator random;
  private final Set<String> used;
  private int names;
  private int method;

  /** Adds the patterns that it uses to {@code used}. */
  RandomTasks(long seed, Set<String> used) {
    this.random = new SplittableRandom(seed);
    this.used = used;
  }

  static List<String> patterns() {
    return Stream.concat(EXPRESSIONS.stream(), STATEMENT_FORMS.stream()).toList();
  }

  String source() {
    StringBuilder methods = new StringBuilder();
    for (method = 0; method < METHODS; method++) {
      methods.append("int m").append(method).append("(int a, long b, double c) {\n");
      for (int i = 0; i < STATEMENTS; i++) {
        methods.append(fill(pick(STATEMENT_FORMS), DEPTH)).append('\n');
        methods.append("say(name + \": \" + a + \" \" + b + \" \" + c + \" \" + field);\n");
      }
      methods.append("return a + ").append(later()).append("(a % 9, b % 9, c);\n}\n");
    }
    methods.append("int last(int a, long b, double c) { return pause(a); }\n");
    return CompiledModel.resource("process/random-tasks.txt").replace("METHODS", methods);
  }

  private String pick(List<String> patterns) {
    String pattern = patterns.get(random.nextInt(patterns.size()));
    used.add(pattern);
    return pattern;
  }

  private String later() {
    return method + 1 < METHODS ? "m" + (method + 1) : "last";
  }

  private String fill(String pattern, int depth) {
    return HOLE.matcher(pattern.replace("#", Integer.toString(names++)))
        .replaceAll(hole -> Matcher.quoteReplacement(filling(hole.group(), depth)));
  }

  private String filling(String hole, int depth) {
    boolean deeper = depth > 0 && random.nextInt(3) > 0;
    return switch (hole) {
      case "@E" -> deeper ? fill(pick(EXPRESSIONS), depth - 1) : pick(SIMPLE);
      case "@S" -> deeper ? fill(pick(STATEMENT_FORMS), depth - 1) : "a += " + pick(SIMPLE) + ";";
      default -> later();
    };
  }
}
