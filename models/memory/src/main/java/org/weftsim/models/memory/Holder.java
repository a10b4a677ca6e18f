package org.weftsim.models.memory;

import java.util.Arrays;
import org.weftsim.model.Lp;

/** A process with eight lists of buffers. Each list has buffers of one size. */
final class Holder extends Lp<Holder.Event> {
  static final int LISTS = 8;
  static final int SMALLEST = 32;
  static final int LARGEST = 4096;

  sealed interface Event {}

  /** It is time to give a buffer away. */
  record Give() implements Event {}

  /** A buffer has come. Only its size travels, as the number of its list. */
  record Take(int list) implements Event {}

  final Buffer[] heads = new Buffer[LISTS];
  final int[] lengths = new int[LISTS];
  long stamp = id();
  long written;

  /**
   * Each list gets about the same bytes. What the large buffers leave over goes to smaller ones.
   */
  Holder() {
    long left = Memory.kb * 1024L;
    for (int list = LISTS - 1; list >= 0; list--) {
      long count = Math.round((double) left / (list + 1) / size(list));
      for (int i = 0; i < count; i++) add(list);
      left -= count * size(list);
    }
  }

  /** Sizes rise evenly from the smallest to the largest, in whole words. */
  static int size(int list) {
    return (SMALLEST + list * (LARGEST - SMALLEST) / (LISTS - 1)) & -Long.BYTES;
  }

  @Override
  protected void start() {
    send(this, random().nextExponential(), new Give());
  }

  @Override
  protected void on(Event event) {
    switch (event) {
      case Take(int list) -> add(list);
      case Give _ -> {
        give(random().nextInt(LISTS));
        send(this, random().nextExponential(), event);
      }
    }
    if (Memory.reads > 0) walk(bytesOf(Memory.reads), false);
    written += walk(bytesOf(Memory.touch), true);
  }

  static long bytesOf(double share) {
    return (long) (share * Memory.kb * 1024) & -Long.BYTES;
  }

  void add(int list) {
    heads[list] = new Buffer(size(list), heads[list]);
    lengths[list]++;
  }

  void give(int list) {
    if (lengths[list] == 0) return;
    int place = random().nextInt(lengths[list]--);
    if (place == 0) {
      heads[list] = heads[list].next;
    } else {
      Buffer before = heads[list];
      for (int i = 1; i < place; i++) before = before.next;
      before.next = before.next.next;
    }
    send(Memory.holders[random().nextInt(Memory.lps)], 0, new Take(list));
  }

  /**
   * Reads or writes some bytes, and returns how many there were. It takes one buffer from each list
   * in turn, which scatters them as widely as can be.
   */
  long walk(long bytes, boolean writes) {
    Buffer[] cursors = heads.clone();
    long left = bytes;
    int passed = 0;
    for (int list = random().nextInt(LISTS);
        left > 0 && passed < LISTS;
        list = (list + 1) % LISTS) {
      Buffer buffer = cursors[list];
      if (buffer == null) {
        passed++;
        continue;
      }
      int words = (int) Math.min(buffer.words.length, left / Long.BYTES);
      if (writes) write(buffer.words, words);
      else read(buffer.words, words);
      left -= (long) words * Long.BYTES;
      cursors[list] = buffer.next;
      passed = 0;
    }
    return bytes - left;
  }

  void read(long[] words, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) sum += words[i];
    stamp += sum;
  }

  void write(long[] words, int count) {
    // What was there goes into the stamp, so a wrong restore cannot be written over unseen.
    stamp = stamp * 6364136223846793005L + words[count - 1] + 1;
    Arrays.fill(words, 0, count, stamp);
  }
}
