package org.weftsim.memory;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.Form;
import org.weftsim.engine.HeapBulk;
import org.weftsim.engine.LibraryValue;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.Storable;
import org.weftsim.run.Timer;

/**
 * Estimates what immutable values take of the Java heap. A <em>leaf</em> is one that holds nothing
 * of the model's. A small leaf has no identity, and counts once for each place that holds it.
 */
public final class ValueSizes {
  /** A leaf above this size is kept, counted and spelled out once, however many hold it. */
  public static final int LARGEST_SMALL_LEAF = 256;

  /** An object's header, and its entry in the table. */
  private static final long OVERHEAD = 16;

  private static final int REFERENCE = 4;
  private static final long SMALL_OBJECT = 48;

  private ValueSizes() {}

  /** Returns the size of a leaf, and zero for anything else. */
  public static long ofLeaf(Object value) {
    if (value instanceof String text) {
      return ofText(text);
    } else if (value instanceof Timer) {
      return SMALL_OBJECT;
    } else if (value instanceof ChunkView || value instanceof Record || value instanceof LpBase) {
      return 0;
    } else if (value instanceof Bulk.Backed array) {
      Object elements = ((HeapBulk) array.bulk()).array();
      int each = Form.bytesOf(elements.getClass().getName().charAt(1));
      return SMALL_OBJECT + (long) each * array.bulk().length();
    } else if (value instanceof Enum || Storable.isScalar(value.getClass())) {
      return OVERHEAD + Long.BYTES;
    } else if (LibraryValue.of(value.getClass()) == null) {
      return 0;
    } else if (value instanceof Pattern pattern) {
      // Its equals goes by identity, which only a large leaf has.
      return LARGEST_SMALL_LEAF + SMALL_OBJECT * (1 + pattern.pattern().length());
    } else if (value instanceof BigDecimal number) {
      return SMALL_OBJECT + number.unscaledValue().bitLength() / Byte.SIZE;
    }
    return SMALL_OBJECT + (value instanceof BigInteger number ? number.bitLength() / Byte.SIZE : 0);
  }

  public static long ofText(String text) {
    return 2 * OVERHEAD + Ram.bytesOf(text).length;
  }

  /** Returns the size of a record without its parts. */
  public static long ofRecord(KeptRecord record) {
    return OVERHEAD + Long.BYTES + record.weft$bytes();
  }

  /** Returns the size of a container without its parts. */
  public static long ofContainer(int parts) {
    return SMALL_OBJECT + (long) REFERENCE * parts;
  }
}
