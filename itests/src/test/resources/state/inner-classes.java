@State abstract class Eager { final String seen; Eager() { seen = describe(); } abstract String describe(); }
class Early extends Eager {
  final long wide; int[] row; String label;
  Early(int n) { wide = n * 1000L; row = new int[] {n}; label = n > 3 ? "big" : "small"; super(); label += "!"; }
  Early() { this(9); }
  String describe() { return wide + Arrays.toString(row) + label; }
}

class Subject extends Probe {
  int total;
  @State class Counter { int mine; int add(int n) { total += n; return mine += n; } @State class Deeper { int both() { return mine + total + id(); } } }
  class Scratch { int[] cells = new int[2]; void add() { cells[0] += total; } }
  Counter counter = new Counter(); Counter.Deeper deeper = counter.new Deeper(); Eager eager;

  void step(int n) {
    say(counter.add(n), deeper.both(), eager == null ? null : eager.describe());
    int[] captured = {n};
    double wide = n / 2.0;
    class Local extends Eager { String describe() { return "local " + captured[0]++ + wide + total; } }
    eager = switch (n % 4) {
      case 0 -> new Early(n);
      case 1 -> new Early();
      case 2 -> new Local();
      default -> new Eager() { int calls; String describe() { return "anonymous " + captured[0]++ + calls++; } };
    };
    captured[0] += 10;
    Scratch scratch = new Scratch();
    scratch.add();
    say(eager.seen, eager.describe(), captured, scratch.cells);
  }
}
