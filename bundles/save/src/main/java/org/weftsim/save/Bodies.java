package org.weftsim.save;

import org.weftsim.engine.Form;

/**
 * The layout of the values that have elements and no fields.
 *
 * <pre>0 length    4 a detail that depends on the sort    8 the elements</pre>
 */
public final class Bodies {
  /** Where the detail lies. */
  public static final int DETAIL = 4;

  /** Where the elements start. */
  public static final int ELEMENTS = 8;

  /** The kind of an element that is a word. */
  public static final char WORD = 'L';

  private Bodies() {}

  /** Returns the first letter of the descriptor of a form's elements. */
  public static char element(Form form) {
    return switch (form.sort()) {
      case LATIN1_TEXT, LIBRARY_ENUM -> 'B';
      case UTF16_TEXT, LIBRARY_VALUE -> 'C';
      case ARRAY -> form.name().length() == 2 ? form.name().charAt(1) : WORD;
      case IMMUTABLE_ARRAY ->
          switch (form.name()) {
            case "org.weftsim.model.ImmutableByteArray" -> 'B';
            case "org.weftsim.model.ImmutableIntArray" -> 'I';
            case "org.weftsim.model.ImmutableLongArray" -> 'J';
            default -> 'D';
          };
      default -> WORD;
    };
  }

  /** Returns the padded size of a body. A map has two words and a hash for each entry. */
  public static long bytes(Form.Sort sort, char element, int length) {
    int each = sort == Form.Sort.MAP ? 2 * Long.BYTES + Integer.BYTES : Form.bytesOf(element);
    return Words.padded(ELEMENTS + (long) each * length);
  }

  /** Returns the place of a word among the elements. */
  public static long slot(long body, long index) {
    return body + ELEMENTS + Long.BYTES * index;
  }

  /** Returns the place of the hash of one of a map's keys. */
  public static long hash(long body, int length, int entry) {
    return slot(body, 2L * length) + (long) Integer.BYTES * entry;
  }
}
