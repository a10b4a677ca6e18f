package org.weftsim.kernel.crossstate;

import java.util.Arrays;
import jdk.internal.vm.Continuation;
import org.jspecify.annotations.Nullable;

/**
 * A cross-state event that is under way: its peers so far, and where it stands if it is suspended.
 */
final class CrossStateEvent {
  private final OpenPeers openPeers = new OpenPeers();
  private int[] visits = new int[4];
  private @Nullable PeerWriteLog[] writeLog = new PeerWriteLog[4];
  private int size;

  /** The visits from here on were made inline, since the event last ran on. */
  int firstInline;

  /** The peer that the event is waiting for. */
  int wanted;

  @Nullable Continuation continuation;

  int size() {
    return size;
  }

  int find(int peer) {
    return openPeers.find(peer);
  }

  int add(int peer, int visit) {
    if (size == visits.length) {
      visits = Arrays.copyOf(visits, 2 * size);
      writeLog = Arrays.copyOf(writeLog, 2 * size);
    }
    visits[size] = visit;
    openPeers.open(peer);
    return size++;
  }

  int visit(int number) {
    return visits[number];
  }

  int[] inlineVisits() {
    return Arrays.copyOfRange(visits, firstInline, size);
  }

  PeerWriteLog writeLog(int number) {
    PeerWriteLog found = writeLog[number];
    if (found == null) {
      found = new PeerWriteLog();
      writeLog[number] = found;
    }
    return found;
  }

  /** Hands over a visit's write log, if it has any. */
  @Nullable PeerWriteLog takeWriteLog(int number) {
    PeerWriteLog found = writeLog[number];
    if (found != null) {
      writeLog[number] = null;
    }
    return found;
  }

  void clear() {
    openPeers.closeAll();
    size = 0;
    firstInline = 0;
    continuation = null;
  }
}
