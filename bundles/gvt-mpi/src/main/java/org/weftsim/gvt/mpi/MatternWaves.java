package org.weftsim.gvt.mpi;

import org.weftsim.jit.DontInline;
import org.weftsim.spi.Key;
import org.weftsim.spi.internal.RankLink;

/**
 * One rank's part in Mattern's algorithm. A wave goes up the tree with the least key and the number
 * of messages of earlier epochs that are in flight. If there is none, the key comes down as GVT;
 * otherwise the wave is repeated.
 *
 * <p>The first worker's agent drives it. The others only read the volatile fields.
 */
final class MatternWaves {
  /** The GVT that a wave has found, and how many have found one. */
  record Finding(Key gvt, long number) {}

  private static final int FAN_OUT = 8;

  // A message is one of these, a balance and a key.
  private static final long UP = 0;
  private static final long FOUND = 1;
  private static final long AGAIN = 2;

  private final RankLink link;
  private final int workers;
  private final int firstChild;
  private final int children;
  private int heard;
  private long balance;
  private Key least = Key.LAST;

  private volatile boolean needsRound = true;
  private volatile long countingRound;
  private volatile Finding finding = new Finding(Key.FIRST, 0);

  MatternWaves(RankLink link, int workers) {
    this.link = link;
    this.workers = workers;
    this.firstChild = link.rank() * FAN_OUT + 1;
    this.children = Math.clamp(link.ranks() - firstChild, 0, FAN_OUT);
  }

  Finding finding() {
    return finding;
  }

  /** Returns whether this rank has yet to add its part to the wave. */
  boolean needsRound() {
    return needsRound;
  }

  /** Returns the number of the latest local round that counts towards a wave. */
  long countingRound() {
    return countingRound;
  }

  /** Hears that the first worker is about to report in a local round. */
  void beforeReport(long round) {
    if (needsRound && countingRound < round) {
      // Every report that counts must follow this, and other workers may have made theirs.
      balance += link.balance();
      countingRound = workers == 1 ? round : round + 1;
    }
  }

  /** Takes the result of a local round. */
  void afterRound(long round, Key result) {
    if (round == countingRound) {
      needsRound = false;
      add(0, result.min(link.leastSent()));
    }
  }

  void listen() {
    for (long[] words = link.receive(); words != null; words = link.receive()) {
      Key key = new Key(Double.longBitsToDouble(words[2]), words[3], (int) words[4], words[5]);
      if (words[0] == UP) {
        add(words[1], key);
      } else {
        descend(words[0], key);
      }
    }
  }

  @DontInline
  private void add(long moreBalance, Key key) {
    balance += moreBalance;
    least = least.min(key);
    if (++heard <= children) {
      return;
    }
    if (link.rank() == 0) {
      descend(balance == 0 ? FOUND : AGAIN, least);
    } else {
      link.send((link.rank() - 1) / FAN_OUT, message(UP, least));
    }
  }

  @DontInline
  private void descend(long verdict, Key key) {
    for (int child = firstChild; child < firstChild + children; child++) {
      link.send(child, message(verdict, key));
    }
    if (verdict == FOUND) {
      link.advance(key);
      finding = new Finding(key, finding.number() + 1);
    }
    heard = 0;
    balance = 0;
    least = Key.LAST;
    needsRound = true;
  }

  private long[] message(long kind, Key key) {
    return new long[] {
      kind, balance, Double.doubleToRawLongBits(key.time()), key.depth(), key.sender(), key.count()
    };
  }
}
