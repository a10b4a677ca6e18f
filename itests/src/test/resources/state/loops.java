@State final class Link { final int value; Link next; Link(int value, Link next) { this.value = value; this.next = next; } }
@State class Other { int value = 100; }

class Subject extends Probe {
  Link head; Link[] spare = {new Link(-1, null), null};

  static int length(long unused, Link from) { int length = 0; for (; from != null; from = from.next) length++; return length; }

  static Link reverse(Link from) {
    Link done = null;
    while (from != null) { Link rest = from.next; from.next = done; done = from; from = rest; }
    return done;
  }

  void step(int n) {
    Link made = new Link(n % 2 == 0 ? n : -n, head);
    for (int k = 0; k < 3; k++) made = new Link(switch (k) { case 0 -> { try { yield 1 / (n % 2); } catch (ArithmeticException e) { yield 0; } } default -> k; }, made);
    head = reverse(made);
    Link at = head;
    int sum = 0;
    try {
      do { sum += at.value; at = at.next; } while (true);
    } catch (NullPointerException end) {
      say(sum, at == null, length(0, head));
    }
    Link least = spare[n % 2];
    for (Link link = head; link != null; link = link.next) if (least == null || link.value < least.value) least = link;
    for (Other other = new Other(); other != null; other = other.value++ < 102 ? other : null) sum += other.value;
    for (Object any = head; any instanceof Link link; any = link.next == null ? "end" : link.next) sum++;
    Subject peer = this;
    for (int k = 0; k < n; k++) peer = Rig.all[(peer.id() + 1) % 4];
    say(least.value, least == spare[0], sum, peer.id(), peer == this);
  }
}
