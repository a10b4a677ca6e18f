package org.weftsim.command.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The one place that decodes a user's text: UTF-8, UTF-16 or UTF-32, with any line endings. */
public final class TextFile {
  private static final int MOST_MEGABYTES = 64;
  private static final String MARK = "\uFEFF";

  /** The little-endian mark of UTF-32 begins with that of UTF-16, so it comes first. */
  private static final List<Charset> MARKED = List.of(UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE);

  private TextFile() {}

  /** Returns the file's text with no byte-order mark, and with {@code \n} ending each line. */
  public static String read(Path file) {
    byte[] bytes = bytes(file);
    Charset charset = charsetOf(bytes);
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    boolean whole = !charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
    String text = decoded.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    if (text.indexOf(0) >= 0) {
      throw Mistakes.usage(file + " is not text; save it as UTF-8");
    }
    if (!whole) {
      // A legacy code page cannot be told from another, and a guess would change the model's text.
      long line = text.chars().filter(c -> c == '\n').count() + 1;
      throw Mistakes.usage(
          file + ":" + line + ": this line is not valid " + charset + "; save the file as UTF-8");
    }
    // Joining files leaves their marks at the starts of lines.
    return ("\n" + text).replaceAll("\n" + MARK + "+", "\n").substring(1);
  }

  private static byte[] bytes(Path file) {
    int most = MOST_MEGABYTES << 20;
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(most + 1);
      if (bytes.length > most) {
        throw Mistakes.usage(file + " is over the limit of " + MOST_MEGABYTES + " MB for a text");
      }
      return bytes;
    } catch (IOException e) {
      throw Mistakes.unreadable(file, e);
    }
  }

  private static Charset charsetOf(byte[] bytes) {
    for (Charset charset : MARKED) {
      ByteBuffer mark = ByteBuffer.wrap(MARK.getBytes(charset));
      if (mark.equals(ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, mark.remaining())))) {
        return charset;
      }
    }
    // Sources and parameter files begin with ASCII, which leaves one half of a UTF-16 unit zero.
    if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return bytes[0] == 0 ? UTF_16BE : UTF_16LE;
    }
    return UTF_8;
  }
}
