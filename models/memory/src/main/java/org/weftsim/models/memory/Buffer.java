package org.weftsim.models.memory;

/** One link of a list, with its payload. */
final class Buffer {
  final long[] words;
  Buffer next;

  Buffer(int bytes, Buffer next) {
    this.words = new long[bytes / Long.BYTES];
    this.next = next;
  }

  int bytes() {
    return words.length * Long.BYTES;
  }
}
