package org.weftsim.command.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * The one place that decodes a user's text: UTF-8, UTF-16 or UTF-32, with any line endings. A line
 * that should be UTF-8 and is not is taken for Windows-1252. That is a guess, since one code page
 * cannot be told from another.
 */
public final class TextFile {
  private static final int MOST_MEGABYTES = 64;
  private static final int LONGEST_SHOWN = 100;
  private static final String MARK = "\uFEFF";
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final Pattern OUTSIDE_ASCII = Pattern.compile("[^\\p{ASCII}]");

  /** The little-endian mark of UTF-32 begins with that of UTF-16, so it comes first. */
  private static final List<Charset> MARKED = List.of(UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE);

  private final Path file;
  private final String text;
  private final BitSet guessedLines = new BitSet();

  private TextFile(Path file) {
    this.file = file;
    byte[] bytes = bytes(file);
    Charset charset = charsetOf(bytes);
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    boolean whole = !charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true).isError();
    boolean guessing = !whole && charset.equals(UTF_8);
    String lines = guessing ? decodeByLine(bytes) : withLineFeeds(decoded.flip().toString());
    if (lines.indexOf(0) >= 0) {
      throw Mistakes.usage(file + " is not text; save it as UTF-8");
    }
    if (!whole && !guessing) {
      long line = lines.chars().filter(c -> c == '\n').count() + 1;
      throw Mistakes.usage(
          file + ":" + line + ": this line is not valid " + charset + "; save the file as UTF-8");
    }
    // Joining files leaves their marks at the starts of lines.
    text = ("\n" + lines).replaceAll("\n" + MARK + "+", "\n").substring(1);
  }

  /** Reads a file, or fails if it is no text. */
  public static TextFile read(Path file) {
    return new TextFile(file);
  }

  /** Returns the text with no byte-order mark, and with {@code \n} ending each line. */
  public String text() {
    return text;
  }

  /**
   * Returns a warning if the guess of a code page has changed anything that matters.
   *
   * @param withoutComments takes out of the text what does not matter, and keeps its line ends
   */
  public Optional<String> warning(UnaryOperator<String> withoutComments) {
    if (guessedLines.isEmpty()) {
      return Optional.empty();
    }
    String[] lines = withoutComments.apply(text).split("\n", -1);
    int[] affected =
        guessedLines.stream().filter(line -> OUTSIDE_ASCII.matcher(lines[line]).find()).toArray();
    if (affected.length == 0) {
      return Optional.empty();
    }
    String first = lines[affected[0]].strip();
    return Optional.of(
        "weft: warning: %s:%s%s is not UTF-8, and is read as Windows-1252: %s\nIf that is wrong, save the file as UTF-8."
            .formatted(
                file,
                affected[0] + 1,
                affected.length == 1 ? "" : ", like " + (affected.length - 1) + " more,",
                first.length() <= LONGEST_SHOWN
                    ? first
                    : first.substring(0, LONGEST_SHOWN) + "..."));
  }

  /** One pasted line must not change how the others read. */
  private String decodeByLine(byte[] bytes) {
    String[] lines = withLineFeeds(new String(bytes, ISO_8859_1)).split("\n", -1);
    String mark = new String(MARK.getBytes(UTF_8), ISO_8859_1);
    for (int i = 0; i < lines.length; i++) {
      int start = lines[i].startsWith(mark) ? mark.length() : 0;
      byte[] line = lines[i].substring(start).getBytes(ISO_8859_1);
      lines[i] = new String(line, UTF_8);
      if (!Arrays.equals(lines[i].getBytes(UTF_8), line)) {
        lines[i] = new String(line, LEGACY);
        guessedLines.set(i);
      }
    }
    return String.join("\n", lines);
  }

  private static String withLineFeeds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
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
