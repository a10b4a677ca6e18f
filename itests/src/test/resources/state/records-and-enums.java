enum Colour {
  RED(1), GREEN(2) { @Override int weight() { return 20; } }, BLUE(3);
  static final Colour[] ALL = values();
  static final Colour FIRST = RED;
  final int weight;
  Colour(int weight) { this.weight = weight; }
  int weight() { return weight; }
}
sealed interface Tree {}
record Leaf() implements Tree {}
record Fork(Tree left, byte mark, Tree right) implements Tree {}
record Checked(int n, int[] cells) { Checked { n++; cells = cells.clone(); } public int n() { return -n; } }
record Pair<A, B>(A first, B second) {}
record Wide(boolean z, byte b, char c, short s, int i, float f, long l, double d, Colour colour, Subject from) {}

class Subject extends Probe {
  Colour colour = Colour.FIRST; Tree tree = new Leaf(); Checked checked = new Checked(0, new int[2]); Pair<Object, ?> pair;
  java.time.DayOfWeek day = java.time.DayOfWeek.MONDAY; Enum<?> anyEnum; Record anyRecord; TimerId timer;

  void step(int n) {
    colour = Colour.ALL[(colour.ordinal() + 1) % Colour.values().length];
    say(colour, colour.weight(), switch (colour) { case RED -> 1; case GREEN -> 2; case BLUE -> 3; }, Colour.valueOf("RED") == colour, EnumSet.of(colour), colour.hashCode());
    tree = n % 2 == 0 ? new Fork(tree, (byte) n, new Leaf()) : new Fork(null, (byte) -n, tree);
    checked.cells()[n % 2] += n;
    say(tree, tree.hashCode(), tree.equals(tree), tree == tree, checked.n(), checked.cells(), checked.equals(checked), checked, checked.hashCode(), pair, day, anyEnum, anyRecord);
    day = day.plus(n); anyEnum = n % 2 == 0 ? day : colour; anyRecord = new Leaf();
    pair = new Pair<>(new Pair<>(colour, 1e9), List.of(day, "s"));
    send(next(), 0.5, new Pair<>(tree, pair));
    send(next(), 0.5, new Wide(true, (byte) -1, 'c', (short) -2, n, 1.5f, -3L << 40, 0.1, colour, this));
    send(next(), 0, colour);
    send(next(), 0, day);
    send(next(), 0, new Leaf());
    if (n % 3 == 0) cancel(timer);
    timer = after(2.5, new Pair<>("timer", timer == null));
    after(0.1, new Pair<>(timer, n));
  }

  void receive(Object event) {
    switch (event) {
      case Pair(TimerId id, Integer n) -> { say(id.equals(timer)); if (n % 4 == 1) cancel(id); }
      case Wide wide -> say(wide.l(), wide.c(), wide.z(), wide.f(), wide.s(), wide.b(), wide.d(), wide.colour(), wide.from().id());
      case Colour c when c == Colour.RED -> say("red");
      default -> say(event);
    }
  }
}
