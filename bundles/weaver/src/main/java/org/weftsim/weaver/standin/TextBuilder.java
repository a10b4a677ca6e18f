package org.weftsim.weaver.standin;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stands for {@code StringBuilder}, whose own code needs the insides of {@code String}. It has a
 * real one do whatever takes linear time anyway, or fails.
 */
public final class TextBuilder implements CharSequence, Appendable, Comparable<TextBuilder> {
  private static final int FIRST_ROOM = 16;

  private char[] letters;
  private int length;

  /** Creates an empty one. */
  public TextBuilder() {
    this(FIRST_ROOM);
  }

  /** Creates an empty one with some room. */
  public TextBuilder(int capacity) {
    letters = new char[capacity];
  }

  /** Creates one that begins with a text. */
  public TextBuilder(String text) {
    this(text.length() + FIRST_ROOM);
    append(text);
  }

  /** Creates one that begins with a text. */
  public TextBuilder(CharSequence text) {
    this(text.toString());
  }

  @Override
  public int length() {
    return length;
  }

  public int capacity() {
    return letters.length;
  }

  public void ensureCapacity(int least) {
    if (least > letters.length) {
      letters = Arrays.copyOf(letters, Math.max(least, 2 * letters.length + 2));
    }
  }

  public void trimToSize() {
    letters = Arrays.copyOf(letters, length);
  }

  public void setLength(int next) {
    if (next < 0) {
      real().setLength(next);
    } else if (next > length) {
      ensureCapacity(next);
      Arrays.fill(letters, length, next, '\0');
    }
    length = next;
  }

  @Override
  public char charAt(int index) {
    return index >= 0 && index < length ? letters[index] : real().charAt(index);
  }

  public void setCharAt(int index, char letter) {
    if (index < 0 || index >= length) {
      real().setCharAt(index, letter);
    }
    letters[index] = letter;
  }

  public String substring(int from) {
    return substring(from, length);
  }

  public String substring(int from, int to) {
    return from >= 0 && from <= to && to <= length
        ? new String(letters, from, to - from)
        : real().substring(from, to);
  }

  @Override
  public CharSequence subSequence(int from, int to) {
    return substring(from, to);
  }

  @Override
  public TextBuilder append(char letter) {
    ensureCapacity(length + 1);
    letters[length++] = letter;
    return this;
  }

  public TextBuilder append(@Nullable String value) {
    String text = value == null ? "null" : value;
    ensureCapacity(length + text.length());
    System.arraycopy(text.toCharArray(), 0, letters, length, text.length());
    length += text.length();
    return this;
  }

  @Override
  public TextBuilder append(@Nullable CharSequence value) {
    return append(value == null ? null : value.toString());
  }

  @Override
  public TextBuilder append(@Nullable CharSequence value, int from, int to) {
    return append(new StringBuilder().append(value, from, to).toString());
  }

  public TextBuilder append(char[] value, int offset, int count) {
    return append(new StringBuilder().append(value, offset, count).toString());
  }

  public TextBuilder append(@Nullable Object value) {
    return append(String.valueOf(value));
  }

  public TextBuilder append(boolean value) {
    return append(String.valueOf(value));
  }

  public TextBuilder append(int value) {
    return append(String.valueOf(value));
  }

  public TextBuilder append(long value) {
    return append(String.valueOf(value));
  }

  public TextBuilder append(float value) {
    return append(String.valueOf(value));
  }

  public TextBuilder append(double value) {
    return append(String.valueOf(value));
  }

  public TextBuilder append(char[] value) {
    return append(String.valueOf(value));
  }

  public TextBuilder appendCodePoint(int codePoint) {
    return append(Character.toString(codePoint));
  }

  public TextBuilder repeat(int codePoint, int times) {
    return append(new StringBuilder().repeat(codePoint, times).toString());
  }

  public TextBuilder repeat(@Nullable CharSequence text, int times) {
    return append(new StringBuilder().repeat(text, times).toString());
  }

  public TextBuilder insert(int at, @Nullable Object value) {
    return insertText(at, new StringBuilder().insert(0, value).toString());
  }

  public TextBuilder insert(int at, @Nullable String value) {
    return insertText(at, new StringBuilder().insert(0, value).toString());
  }

  public TextBuilder insert(int at, @Nullable CharSequence value) {
    return insertText(at, new StringBuilder().insert(0, value).toString());
  }

  public TextBuilder insert(int at, boolean value) {
    return insertText(at, new StringBuilder().insert(0, value).toString());
  }

  public TextBuilder insert(int at, char value) {
    return insertText(at, new StringBuilder().insert(0, value).toString());
  }

  public TextBuilder insert(int at, int value) {
    return insertText(at, new StringBuilder().insert(0, value).toString());
  }

  public TextBuilder insert(int at, long value) {
    return insertText(at, new StringBuilder().insert(0, value).toString());
  }

  public TextBuilder insert(int at, float value) {
    return insertText(at, new StringBuilder().insert(0, value).toString());
  }

  public TextBuilder insert(int at, double value) {
    return insertText(at, new StringBuilder().insert(0, value).toString());
  }

  public TextBuilder insert(int at, char[] value) {
    return insertText(at, new StringBuilder().insert(0, value).toString());
  }

  public TextBuilder insert(int at, char[] value, int offset, int count) {
    return insertText(at, new StringBuilder().insert(0, value, offset, count).toString());
  }

  public TextBuilder insert(int at, @Nullable CharSequence value, int from, int to) {
    return insertText(at, new StringBuilder().insert(0, value, from, to).toString());
  }

  public TextBuilder delete(int from, int to) {
    return replace(from, to, "");
  }

  public TextBuilder deleteCharAt(int index) {
    return index >= 0 && index < length
        ? splice(index, index + 1, "")
        : become(real().deleteCharAt(index));
  }

  public TextBuilder replace(int from, int to, String text) {
    return from >= 0 && from <= Math.min(to, length)
        ? splice(from, Math.min(to, length), text)
        : become(real().replace(from, to, text));
  }

  public TextBuilder reverse() {
    return become(real().reverse());
  }

  public int indexOf(String text) {
    return indexOf(text, 0);
  }

  public int indexOf(String text, int from) {
    for (int at = Math.clamp(from, 0, length); at <= length - text.length(); at++) {
      if (holds(text, at)) {
        return at;
      }
    }
    return -1;
  }

  public int lastIndexOf(String text) {
    return lastIndexOf(text, length);
  }

  public int lastIndexOf(String text, int from) {
    for (int at = Math.min(from, length - text.length()); at >= 0; at--) {
      if (holds(text, at)) {
        return at;
      }
    }
    return -1;
  }

  public int codePointAt(int index) {
    return index >= 0 && index < length
        ? Character.codePointAt(this, index)
        : real().codePointAt(index);
  }

  public int codePointBefore(int index) {
    return index > 0 && index <= length
        ? Character.codePointBefore(this, index)
        : real().codePointBefore(index);
  }

  public int codePointCount(int from, int to) {
    return from >= 0 && from <= to && to <= length
        ? Character.codePointCount(this, from, to)
        : real().codePointCount(from, to);
  }

  @Override
  public int compareTo(TextBuilder other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public String toString() {
    return new String(letters, 0, length);
  }

  private boolean holds(String text, int at) {
    for (int i = 0; i < text.length(); i++) {
      if (letters[at + i] != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private TextBuilder insertText(int at, String text) {
    return at >= 0 && at <= length ? splice(at, at, text) : become(real().insert(at, text));
  }

  private TextBuilder splice(int from, int to, String text) {
    int end = from + text.length();
    ensureCapacity(length - to + end);
    System.arraycopy(letters, to, letters, end, length - to);
    System.arraycopy(text.toCharArray(), 0, letters, from, text.length());
    length += end - to;
    return this;
  }

  private StringBuilder real() {
    return new StringBuilder(toString());
  }

  private TextBuilder become(StringBuilder changed) {
    length = 0;
    return append(changed.toString());
  }
}
