@State class Link { Link next; long[] load; String name; }
record Carry(Link link, List<Link> more, Object[] boxed) {}

class Subject extends Probe {
  Link kept;

  Link chain(int length) {
    Link head = null;
    for (int k = 0; k < length; k++) { Link link = new Link(); link.load = new long[k % 7 * 40 + 1]; link.load[0] = k; link.name = "n" + k; link.next = head; head = link; }
    return head;
  }

  static long sum(Link head) {
    long sum = 0;
    for (Link at = head; at != null; at = at.next) sum = sum * 31 + at.load[0] + at.name.hashCode();
    return sum;
  }

  void step(int n) {
    say(sum(kept));
    kept = chain(300 + n);
    after(3.5, new Carry(chain(5), List.of(chain(n)== null ? kept : chain(n)), new Object[] {chain(3), 1e9}));
  }

  void receive(Object event) {
    Carry carry = (Carry) event;
    say(sum(carry.link()), sum(carry.more().get(0)), sum((Link) carry.boxed()[0]), carry.boxed()[1]);
  }
}
