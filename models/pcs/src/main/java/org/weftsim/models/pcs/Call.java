package org.weftsim.models.pcs;

/** A call that holds a channel, and a link in its cell's ring of calls. */
class Call {
  final int channel;
  final double ends;
  double fading;
  double power;
  Call previous = this;
  Call next = this;

  Call(int channel, double ends) {
    this.channel = channel;
    this.ends = ends;
  }

  void linkBefore(Call other) {
    previous = other.previous;
    next = other;
    previous.next = this;
    other.previous = this;
  }

  /** Leaves the ring. Nothing is freed: Weft collects the call once no event refers to it. */
  void unlink() {
    previous.next = next;
    next.previous = previous;
  }
}
