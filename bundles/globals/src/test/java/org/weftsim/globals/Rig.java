package org.weftsim.globals;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.weftsim.memory.Heap;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.Shapes;

/** A heap whose statics are promoted doubles, and workers that share them. */
final class Rig implements Shapes, AutoCloseable {
  final Heap heap;
  final Globals globals;
  final List<FakeWorker> workers;
  private final long bytes;

  Rig(int size, int variables, boolean withVersions) {
    this.bytes = Script.at(variables);
    this.heap = new Heap(64 << 20, this, Script.TYPE, bytes);
    this.globals = new Globals(heap, size, Long.MAX_VALUE);
    this.workers = IntStream.range(0, size).mapToObj(_ -> new FakeWorker(this)).toList();
    globals.promote(Script.ROOT, 0, bytes, withVersions);
  }

  /** Folds the versions, and returns what the globals' stock then holds. */
  double[] fold() {
    globals.fold();
    long root = heap.newView().base() + Refs.ROOT_OFFSET;
    return IntStream.range(0, (int) (bytes / Double.BYTES))
        .mapToDouble(variable -> Ram.getDouble(root + Script.at(variable)))
        .toArray();
  }

  @Override
  public long size(int type, long address) {
    return bytes;
  }

  @Override
  public boolean holdsWords(int type) {
    return false;
  }

  @Override
  public void forEachWord(int type, long address, LongConsumer action) {}

  @Override
  public String name(int type) {
    return "statics";
  }

  @Override
  public void close() {
    heap.close();
  }
}
