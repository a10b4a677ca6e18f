package org.weftsim.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongConsumer;

/** A heap of toy values. A node is its size, a tag, two words, then filler; a root is two words. */
final class Nodes implements Shapes, AutoCloseable {
  static final int ROOT = 1;
  static final int NODE = 2;
  static final int LINKS = 2;

  private static final int HEADER = 16;
  static final int LEAST_BYTES = HEADER + LINKS * Long.BYTES;

  final Heap heap;
  final Stock view;

  Nodes(long limit, int lps) {
    heap = new Heap(limit, this, ROOT, LINKS * Long.BYTES);
    for (int lp = 0; lp < lps; lp++) {
      heap.addLp(ROOT, LINKS * Long.BYTES);
    }
    view = heap.newView();
  }

  static long root(int owner) {
    return Refs.root(owner, ROOT);
  }

  long create(int owner, long bytes, long tag) {
    view.bind(owner);
    long ref = Refs.of(owner, NODE, view.allocate(bytes));
    for (long at = 0; at < bytes; at += Long.BYTES) {
      assertThat(Ram.getLong(address(ref) + at)).as("a new chunk is zeroed").isZero();
      Ram.putLong(address(ref) + at, at == 0 ? bytes : at < HEADER || at >= LEAST_BYTES ? tag : 0);
    }
    return ref;
  }

  /** Returns a node's tag, and checks that nothing has overwritten its filler. */
  long tag(long ref) {
    long tag = Ram.getLong(address(ref) + Long.BYTES);
    for (long at = LEAST_BYTES; at < size(NODE, address(ref)); at += Long.BYTES) {
      if (Ram.getLong(address(ref) + at) != tag) {
        throw new AssertionError("node " + tag + " is damaged at " + at);
      }
    }
    return tag;
  }

  long link(long ref, int index) {
    return Ram.getLong(word(Refs.type(ref), address(ref), index));
  }

  void setLink(long ref, int index, long target) {
    Ram.putLong(word(Refs.type(ref), address(ref), index), target);
  }

  long address(long ref) {
    return Rows.base(view.row(Refs.owner(ref))) + Refs.offset(ref);
  }

  private static long word(int type, long address, int index) {
    return address + (type == NODE ? HEADER : 0) + (long) index * Long.BYTES;
  }

  @Override
  public long size(int type, long address) {
    return type == NODE ? Ram.getLong(address) : LINKS * Long.BYTES;
  }

  @Override
  public boolean holdsWords(int type) {
    return true;
  }

  @Override
  public void forEachWord(int type, long address, LongConsumer action) {
    for (int index = 0; index < LINKS; index++) {
      action.accept(word(type, address, index));
    }
  }

  @Override
  public String name(int type) {
    return type == NODE ? "Node" : "Root";
  }

  @Override
  public void close() {
    heap.close();
  }
}
