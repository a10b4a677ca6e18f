package org.weftsim.kernel.cluster;

/**
 * Counts the messages of a phase of speculation, by the epoch in which they were sent. A rank is
 * never more than one epoch ahead of another.
 */
final class Epochs {
  private byte current;
  private long sent;
  private long sentEarlier;
  private long received;
  private long receivedNow;
  private long receivedAhead;

  /** Starts afresh, when nothing is in flight. */
  void reset() {
    current = 0;
    sent = 0;
    sentEarlier = 0;
    received = 0;
    receivedNow = 0;
    receivedAhead = 0;
  }

  int current() {
    return current;
  }

  void sent() {
    sent++;
  }

  void received(int epoch) {
    received++;
    receivedNow += epoch == current ? 1 : 0;
    receivedAhead += (byte) (epoch - current) == 1 ? 1 : 0;
  }

  void advance() {
    current++;
    sentEarlier = sent;
    receivedNow = receivedAhead;
    receivedAhead = 0;
  }

  /** Returns the messages sent less those received. */
  long balance() {
    return sent - received;
  }

  /** The same, for the epochs before this one. */
  long earlierBalance() {
    return sentEarlier - (received - receivedNow - receivedAhead);
  }
}
