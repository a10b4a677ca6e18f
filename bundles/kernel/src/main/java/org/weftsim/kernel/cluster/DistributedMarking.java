package org.weftsim.kernel.cluster;

import org.weftsim.memory.GarbageCollection;
import org.weftsim.memory.LongStack;
import org.weftsim.memory.Refs;

/** Carries a collection's marks between ranks, in rounds, until no rank finds anything more. */
final class DistributedMarking {
  private final RankMember member;
  private final LongStack toKeep = new LongStack();

  DistributedMarking(RankMember member) {
    this.member = member;
    member.wire().on(RecordKind.KEEP, (from, in) -> toKeep.push(in.getLong()));
  }

  /** Collective. */
  void mark(GarbageCollection collection) {
    collection.spareGlobals();
    while (member.tree().sum(send(collection.takeAway())) > 0) {
      while (!toKeep.isEmpty()) {
        collection.keep(toKeep.pop());
      }
    }
    member.values().beforeSweep();
  }

  private int send(long[] sorted) {
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        member.wire().cutRecord(rankOf(sorted[i]), RecordKind.KEEP).putLong(sorted[i]);
      }
    }
    member.deliveries().collect(DeliveryBarrier.NOBODY);
    return sorted.length;
  }

  private int rankOf(long word) {
    return Refs.isHandle(word) ? Refs.rank(word) : member.directory().rankOf(Refs.owner(word));
  }
}
