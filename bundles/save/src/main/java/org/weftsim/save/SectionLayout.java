package org.weftsim.save;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjLongConsumer;

/**
 * Lays the sections of any number of writers end to end. A large section comes in pieces, between
 * which those of other writers may come, so it gets all its room when its head does.
 */
final class SectionLayout {
  /** What is yet to come of a section. */
  private record Rest(long place, long end) {}

  private final ObjLongConsumer<ByteBuffer> file;
  private final Map<Integer, Rest> unfinished = new HashMap<>();
  private long end;
  private long sections;

  /** Takes what writes all that remains in a buffer to a place in the file. */
  SectionLayout(ObjLongConsumer<ByteBuffer> file) {
    this.file = file;
  }

  /** Takes a writer's next piece, which is of one section. The first of all is the preamble. */
  void add(int writer, ByteBuffer piece) {
    Rest rest = unfinished.remove(writer);
    if (rest == null) {
      rest = new Rest(end, end + (end == 0 ? Format.PREAMBLE : sizeOf(piece)));
      sections += end == 0 ? 0 : 1;
      end = rest.end();
    }
    if (rest.place() + piece.remaining() < rest.end()) {
      unfinished.put(writer, new Rest(rest.place() + piece.remaining(), rest.end()));
    }
    file.accept(piece, rest.place());
  }

  /** Returns the number of sections that have been begun. */
  long sections() {
    return sections;
  }

  private static long sizeOf(ByteBuffer head) {
    long payload = MemorySegment.ofBuffer(head).get(Format.LONG, Format.SECTION_HEAD - Long.BYTES);
    return Format.SECTION_HEAD + payload + Integer.BYTES;
  }
}
