interface Shape { double area(); default String kind() { return getClass().getSimpleName(); } }
@State abstract class Base implements Shape, Comparable<Base> {
  protected int x = 1; private long hidden = 7; Base next;
  long hidden() { return hidden++; }
  public int compareTo(Base other) { return Double.compare(area(), other.area()); }
}
class Square extends Base implements Cloneable {
  int x = 2; int[] shared = {1};
  public double area() { return x * x + super.x; }
  @Override public Square clone() { try { return (Square) super.clone(); } catch (CloneNotSupportedException e) { throw new AssertionError(e); } }
}
final class Cube extends Square { byte depth = 3; private long hidden = 9; public double area() { return super.area() * depth + hidden; } }
@State class Box<T> { T value; Box(T value) { this.value = value; } }
@State class Keyed {
  int key; Keyed(int key) { this.key = key; }
  @Override public boolean equals(Object other) { return super.equals(other) || other instanceof Keyed k && k.key == key; }
  @Override public int hashCode() { return key; }
}
class Plain { int inherited = 5; }
@State class Marked extends Plain { int own; }

class Subject extends Probe {
  Base head; Shape shape; Object any; Box<Box<String>> boxes = new Box<>(new Box<>("in")); Keyed keyed = new Keyed(1); Plain marked = new Marked(); Lp<?> peer;

  void step(int n) {
    Base made = n % 2 == 0 ? new Square() : new Cube();
    made.next = head; head = made; shape = made; any = made; made.x += n;
    say(head == made, shape == head, any == shape, any.equals(head), head != head.next, head.hashCode(), head.toString(), shape.kind(), any instanceof Cube);
    List<Base> list = new ArrayList<>();
    for (Base at = head; at != null; at = at.next) list.add(at);
    Collections.sort(list);
    say(list.stream().map(Shape::area).toList(), list.indexOf(head), new HashSet<>(list).contains(head), head.hidden());
    Square copy = ((Square) head).clone();
    copy.x = 50; copy.shared[0]++;
    say(copy == head, copy.area(), head.area(), ((Square) head).shared, copy.next == head.next, copy.hashCode() == head.hashCode());
    boxes.value.value += n;
    say(boxes.value.value, keyed.equals(new Keyed(1)), keyed == new Keyed(1), keyed.equals(keyed), marked.inherited++, ((Marked) marked).own--);
    peer = next();
    say(peer == next(), peer == this, peer.id(), peer.equals(next()), (Object) peer == any, peer instanceof Subject, peer.hashCode());
    fails(() -> head.next.next.next.x++);
    fails(() -> say(((Cube) any).depth));
    switch (shape) { case Cube cube when cube.depth > 2 -> say("cube"); case Square _ -> say("square"); default -> say("other"); }
  }

  void last() { say(head.area(), next().head == head, next().peer.id()); }
}
