package org.weftsim.itests.save;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** Takes a save apart and puts it together by docs/save-format.md, with none of Weft's code. */
final class Frame {
  /** A section, whose payload a test may change. */
  static final class Section {
    String tag;
    int first;
    int last;
    byte[] payload;

    Section(String tag, int first, int last, byte[] payload) {
      this.tag = tag;
      this.first = first;
      this.last = last;
      this.payload = payload;
    }
  }

  int version;

  /** All but the one that ends the file. */
  final List<Section> sections = new ArrayList<>();

  Frame(byte[] save) {
    ByteBuffer in = ByteBuffer.wrap(save).order(LITTLE_ENDIAN);
    version = in.getInt(8);
    for (in.position(16); in.hasRemaining(); in.getInt()) {
      String tag = new String(save, in.position(), 4, ISO_8859_1);
      in.getInt();
      Section section = new Section(tag, in.getInt(), in.getInt(), new byte[(int) in.getLong()]);
      in.get(section.payload);
      sections.add(section);
    }
    sections.removeLast();
  }

  /** Returns the file, with every checksum right. */
  byte[] bytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    seal(buffer(12).put("\u0089WEFT\r\n\u001a".getBytes(ISO_8859_1)).putInt(version), out);
    sections.forEach(section -> write(section, out));
    write(new Section("END ", -1, -1, buffer(8).putLong(sections.size()).array()), out);
    return out.toByteArray();
  }

  private static void write(Section section, ByteArrayOutputStream out) {
    ByteBuffer bytes = buffer(20 + section.payload.length).put(section.tag.getBytes(ISO_8859_1));
    bytes.putInt(section.first).putInt(section.last).putLong(section.payload.length);
    seal(bytes.put(section.payload), out);
  }

  private static void seal(ByteBuffer bytes, ByteArrayOutputStream out) {
    byte[] content = new byte[bytes.position()];
    bytes.get(0, content);
    CRC32C checksum = new CRC32C();
    checksum.update(content);
    out.writeBytes(content);
    out.writeBytes(buffer(4).putInt((int) checksum.getValue()).array());
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(LITTLE_ENDIAN);
  }
}
