final class Link {
  int weight;
  Link next;

  Link(int weight, Link next) {
    this.weight = weight;
    this.next = next;
  }
}

class Subject extends Probe {
  Link kept;
  // A reader tests first for the class that a field starts with.
  List<Integer> seen = new ArrayList<>();
  Object any = new Link(0, null);

  void step(int n) {
    Link mixed = new Link(n, new Link(-n, kept));
    int sum = 0;
    for (Link at = mixed; at != null; at = at.next) {
      // The walk starts on the heap, and the link that it stands on moves.
      if (at.weight == -n) kept = at;
      sum += ++at.weight;
    }
    say(sum, mixed.weight, mixed.next == kept, last(mixed).weight, heaviest(mixed));

    Link at = kept;
    try {
      while (true) at = at.next.next;
    } catch (NullPointerException e) {
      say(at == null ? "none" : at.weight);
    }
    for (Link link = kept; link != null; link = link.next) {
      Object wider = link;
      if (link.weight % 2 == 0) wider = "even";
      say(wider instanceof Link other ? other == link : wider, new Link(1, link).next.weight);
    }
    {
      Object reused = kept;
      if (n % 2 == 0) reused = mixed;
      say(((Link) reused).weight);
    }

    say(seen, any instanceof Link link ? link.weight : any);
    seen = n % 3 == 0 ? List.of(n) : n % 3 == 1 ? new LinkedList<>(seen) : null;
    any = n % 2 == 0 ? (Object) ("text" + n) : n % 3 == 0 ? null : mixed;
  }

  static Link last(Link link) {
    while (link.next != null) link = link.next;
    return link;
  }

  static int heaviest(Link first) {
    Link best = null;
    for (Link link = first; link != null; link = link.next) {
      if (best == null || link.weight > best.weight) best = link;
    }
    return best.weight;
  }
}
