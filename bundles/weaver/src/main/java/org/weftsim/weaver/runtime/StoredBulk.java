package org.weftsim.weaver.runtime;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Bulk;
import org.weftsim.engine.HeapBulk;
import org.weftsim.memory.PayloadBuffer;
import org.weftsim.memory.Ram;
import org.weftsim.memory.Refs;
import org.weftsim.memory.StateThread;
import org.weftsim.model.ImmutableByteArray;
import org.weftsim.model.ImmutableDoubleArray;
import org.weftsim.model.ImmutableIntArray;
import org.weftsim.model.ImmutableLongArray;

/** Encodes immutable primitive arrays, and is the view through which one is read from a stock. */
final class StoredBulk implements Bulk {
  private final long ref;

  private StoredBulk(long ref) {
    this.ref = ref;
  }

  static long encode(Bulk.Backed array, @Nullable PayloadBuffer payloads) {
    Bulk bulk = array.bulk();
    int type = typeOf(array);
    int length = bulk.length();
    if (bulk instanceof HeapBulk heap) {
      return Places.copyOf(heap.array(), type, length, shiftOf(type), 0, payloads);
    }
    long ref = ((StoredBulk) bulk).ref;
    if (Places.canShare(ref, payloads)) {
      return ref;
    }
    long bytes = Sequences.bytes(length, shiftOf(type));
    long token = Places.open(type, bytes, payloads);
    Ram.copy(StateThread.read(ref), Places.write(token, 0, bytes, payloads), bytes);
    return token;
  }

  static Object decode(long word, long slot) {
    int type = Refs.type(word);
    Bulk bulk = Refs.isReference(word) ? new StoredBulk(word) : copy(type, Places.find(word, slot));
    return switch (type) {
      case BuiltIn.BYTES -> new ImmutableByteArray(null, bulk);
      case BuiltIn.INTS -> new ImmutableIntArray(null, bulk);
      case BuiltIn.LONGS -> new ImmutableLongArray(null, bulk);
      default -> new ImmutableDoubleArray(null, bulk);
    };
  }

  private static Bulk copy(int type, long address) {
    Class<?> element =
        switch (type) {
          case BuiltIn.BYTES -> byte.class;
          case BuiltIn.INTS -> int.class;
          case BuiltIn.LONGS -> long.class;
          default -> double.class;
        };
    int length = Sequences.length(address);
    Object array = Array.newInstance(element, length);
    Ram.copyToArray(address + Sequences.HEADER, array, 0, (long) length << shiftOf(type));
    return new HeapBulk(array);
  }

  private static int typeOf(Bulk.Backed array) {
    if (array instanceof ImmutableByteArray) {
      return BuiltIn.BYTES;
    } else if (array instanceof ImmutableIntArray) {
      return BuiltIn.INTS;
    }
    return array instanceof ImmutableLongArray ? BuiltIn.LONGS : BuiltIn.DOUBLES;
  }

  private static int shiftOf(int type) {
    return switch (type) {
      case BuiltIn.BYTES -> 0;
      case BuiltIn.INTS -> 2;
      default -> 3;
    };
  }

  @Override
  public int length() {
    return Sequences.length(StateThread.read(ref));
  }

  @Override
  public long bits(int index) {
    return switch (Refs.type(ref)) {
      case BuiltIn.BYTES -> Ram.getByte(address(index));
      case BuiltIn.INTS -> Ram.getInt(address(index));
      default -> Ram.getLong(address(index));
    };
  }

  @Override
  public void copyTo(int from, Object array, int at, int count) {
    int shift = shiftOf(Refs.type(ref));
    Ram.copyToArray(address(from), array, (long) at << shift, (long) count << shift);
  }

  private long address(int index) {
    return StateThread.read(ref) + Sequences.offset(index, shiftOf(Refs.type(ref)));
  }
}
