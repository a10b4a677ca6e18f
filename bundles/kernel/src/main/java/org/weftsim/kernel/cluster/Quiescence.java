package org.weftsim.kernel.cluster;

import org.weftsim.jit.DontInline;
import org.weftsim.kernel.timewarp.AntiMessageCount;
import org.weftsim.memory.LongStack;

/**
 * Finds out when no anti-message is on its way between ranks. One that has crossed keeps this
 * rank's count of anti-messages above zero until then, so the LPs that guard against dangling
 * references wait for it as for a local one.
 *
 * <p>A probe asks every rank how many it has sent and received, and each answers once it has none
 * left to carry out. If two probes in a row find the same number of both, all was quiet between
 * them.
 */
final class Quiescence {
  private final Wire wire;
  private final AntiMessageCount antiMessages;
  private final LongStack asking = new LongStack();
  private int phase;
  private long sent;
  private long received;
  private boolean holding;

  private boolean probing;
  private int unanswered;
  private long allSent;
  private long allReceived;
  private long receivedBefore = -1;

  Quiescence(Wire wire, AntiMessageCount antiMessages) {
    this.wire = wire;
    this.antiMessages = antiMessages;
    wire.on(RecordKind.PROBE, this::takeProbe);
    wire.on(RecordKind.ECHO, this::takeEcho);
  }

  /** Takes over an anti-message that a worker has counted. */
  void sent() {
    sent++;
    hold();
    antiMessages.add(-1);
  }

  /** Counts an anti-message that has come, and may be passed on to a worker. */
  void received(boolean passedOn) {
    received++;
    hold();
    antiMessages.add(passedOn ? 1 : 0);
  }

  private void hold() {
    if (!holding) {
      holding = true;
      antiMessages.add(1);
    }
  }

  private void release() {
    if (holding) {
      holding = false;
      antiMessages.add(-1);
    }
  }

  /** Ends a phase of speculation. What is still on its way from that is ignored. */
  void clear() {
    release();
    phase++;
    probing = false;
    receivedBefore = -1;
    asking.clear();
  }

  /** Answers and probes as far as it can, and returns whether it has written anything. */
  @DontInline
  boolean attend() {
    if ((!holding && asking.isEmpty()) || antiMessages.count() != (holding ? 1 : 0)) {
      return false;
    }
    boolean wrote = !asking.isEmpty();
    while (!asking.isEmpty()) {
      wire.record((int) asking.pop(), RecordKind.ECHO)
          .putInt(phase)
          .putLong(sent)
          .putLong(received);
    }
    if (probing && unanswered == 0) {
      conclude();
    }
    if (holding && !probing && antiMessages.takeAwaited()) {
      probe();
      return true;
    }
    return wrote;
  }

  private void probe() {
    probing = true;
    unanswered = wire.ranks() - 1;
    allSent = 0;
    allReceived = 0;
    for (int rank = 0; rank < wire.ranks(); rank++) {
      if (rank != wire.rank()) {
        wire.record(rank, RecordKind.PROBE).putInt(phase);
      }
    }
  }

  private void conclude() {
    probing = false;
    long total = allReceived + received;
    if (total == allSent + sent && total == receivedBefore) {
      release();
    }
    receivedBefore = total;
  }

  private void takeProbe(int from, Frame in) {
    if (in.getInt() == phase) {
      asking.push(from);
    }
  }

  private void takeEcho(int from, Frame in) {
    boolean current = in.getInt() == phase;
    long theirSent = in.getLong();
    long theirReceived = in.getLong();
    if (current) {
      unanswered--;
      allSent += theirSent;
      allReceived += theirReceived;
    }
  }
}
