package org.weftsim.save;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** One section of a save: its tag, the owners that its entries have, and where its payload lies. */
record Section(int tag, int first, int last, long start, long end) {
  private static final int CHECKED_AT_ONCE = 1 << 20;

  /**
   * Returns the sections that follow the preamble, once their checksums have been found right.
   *
   * @param withState whether that goes for the values and events too
   */
  static List<Section> allOf(MemorySegment file, boolean withState) {
    List<Section> sections = new ArrayList<>();
    for (long at = Format.PREAMBLE; ; ) {
      Section section = at(file, at);
      if (withState || !section.holdsState()) {
        section.verify(file);
      }
      at = section.end + Integer.BYTES;
      if (section.tag == Format.END) {
        Damage.unless(section.read(file).getLong() == sections.size(), "a section is missing");
        Damage.unless(at == file.byteSize(), "other bytes follow its end");
        return sections;
      }
      sections.add(section);
    }
  }

  /** Returns whether the checksum that follows a range is that of the range. */
  static boolean isIntact(MemorySegment file, long start, long end) {
    CRC32C checksum = new CRC32C();
    for (long at = start; at < end; at += CHECKED_AT_ONCE) {
      checksum.update(file.asSlice(at, Math.min(CHECKED_AT_ONCE, end - at)).asByteBuffer());
    }
    return file.get(Format.INT, end) == (int) checksum.getValue();
  }

  boolean holdsState() {
    return tag == Format.VALUES || tag == Format.EVENTS;
  }

  void verify(MemorySegment file) {
    long at = start - Format.SECTION_HEAD;
    if (!isIntact(file, at, end)) {
      throw new Damage("the section at byte " + at + " fails its checksum");
    }
  }

  Cursor read(MemorySegment file) {
    return new Cursor(file, start, end);
  }

  boolean covers(int owner) {
    return owner >= first && owner <= last;
  }

  private static Section at(MemorySegment file, long at) {
    long room = file.byteSize() - at - Format.SECTION_HEAD - Integer.BYTES;
    if (room >= 0) {
      Cursor head = new Cursor(file, at, at + Format.SECTION_HEAD);
      int tag = head.getInt();
      int first = head.getInt();
      int last = head.getInt();
      long length = head.getLong();
      if (length >= 0 && length <= room) {
        return new Section(tag, first, last, head.position(), head.position() + length);
      }
    }
    throw new Damage("it is truncated, or the section at byte " + at + " has a wrong length");
  }
}
