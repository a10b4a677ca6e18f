package org.weftsim.kernel.cluster;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.BinaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.weftsim.spi.Key;

/** What all ranks work out together, up and down a tree. Each serves the others while it waits. */
final class ReductionTree {
  private static final int FAN_OUT = 8;

  private final Wire wire;
  private final List<Integer> children;
  private final Queue<long[]> fromChildren = new ArrayDeque<>();
  private final Queue<long[]> fromParent = new ArrayDeque<>();

  ReductionTree(Wire wire) {
    int first = wire.rank() * FAN_OUT + 1;
    this.wire = wire;
    this.children =
        IntStream.range(first, Math.min(wire.ranks(), first + FAN_OUT)).boxed().toList();
    wire.on(RecordKind.UP, (from, in) -> fromChildren.add(in.getWords()));
    wire.on(RecordKind.DOWN, (from, in) -> fromParent.add(in.getWords()));
  }

  /** Gives the parent and the children. */
  void forEachNeighbour(IntConsumer action) {
    children.forEach(action::accept);
    if (wire.rank() != 0) {
      action.accept(parent());
    }
  }

  /** Returns the most steps from a rank up to rank 0. */
  int depth() {
    int depth = 0;
    for (int rank = wire.ranks() - 1; rank > 0; rank = (rank - 1) / FAN_OUT) {
      depth++;
    }
    return depth;
  }

  private int parent() {
    return (wire.rank() - 1) / FAN_OUT;
  }

  /** Returns every rank's words, merged in any order. */
  long[] merge(long[] own, BinaryOperator<long[]> merger) {
    long[] all = own;
    wire.await(() -> fromChildren.size() == children.size());
    while (!fromChildren.isEmpty()) {
      all = merger.apply(all, fromChildren.remove());
    }
    if (wire.rank() != 0) {
      wire.record(parent(), RecordKind.UP).putWords(all);
      wire.await(() -> !fromParent.isEmpty());
      all = fromParent.remove();
    }
    for (int child : children) {
      wire.record(child, RecordKind.DOWN).putWords(all);
    }
    wire.flush();
    return all;
  }

  /** Returns every rank's words end to end, in any order. */
  long[] gather(long... own) {
    return merge(
        own, (one, other) -> LongStream.concat(Arrays.stream(one), Arrays.stream(other)).toArray());
  }

  long sum(long own) {
    return merge(new long[] {own}, (one, other) -> new long[] {one[0] + other[0]})[0];
  }

  long max(long own) {
    return merge(new long[] {own}, (one, other) -> one[0] >= other[0] ? one : other)[0];
  }

  Key least(Key own) {
    return keyAt(
        merge(
            words(own),
            (one, other) -> keyAt(one, 0).compareTo(keyAt(other, 0)) <= 0 ? one : other),
        0);
  }

  /** Returns once every rank has called this. */
  void meet() {
    sum(0);
  }

  static long[] words(Key key) {
    return new long[] {
      Double.doubleToRawLongBits(key.time()), key.depth(), key.sender(), key.count()
    };
  }

  static Key keyAt(long[] words, int at) {
    return new Key(
        Double.longBitsToDouble(words[at]), words[at + 1], (int) words[at + 2], words[at + 3]);
  }
}
