package org.weftsim.memory;

import org.weftsim.jit.AlwaysInline;
import org.weftsim.jit.DontInline;

/**
 * Woven code's access to single fields and elements that may lie among the globals, where a
 * speculative event sees the version for its key. {@link StateThread} alone serves all that is an
 * LP's or never changes.
 */
public final class Variables {
  private Variables() {}

  /** Returns the address of a variable, to read from at once. */
  @AlwaysInline
  public static long read(long ref, long at, int bytes) {
    long address = FieldAccess.open(ref);
    return address != 0 ? address + at : askToRead(ref, at, bytes);
  }

  @DontInline
  private static long askToRead(long ref, long at, int bytes) {
    return mayHaveVersions(ref) ? versions().read(ref, at, bytes) : StateThread.read(ref) + at;
  }

  /** Announces a write to a variable, and returns the address to write to at once. */
  @AlwaysInline
  public static long write(long ref, long at, int bytes) {
    return FieldAccess.barsChunkWrite(ref) == 0
        ? FieldAccess.chunk(ref) + at
        : announce(ref, at, bytes);
  }

  @DontInline
  private static long announce(long ref, long at, int bytes) {
    long address = mayHaveVersions(ref) ? versions().write(ref, at, bytes) : 0;
    if (address == 0) {
      return StateThread.write(ref, at, bytes);
    }
    Rows.share(StateThread.view().row());
    return address;
  }

  /** Does the read of a {@code +=}. What lies at the address is of use only to an {@code add}. */
  public static long readAugend(long ref, long at, int bytes) {
    return mayHaveVersions(ref)
        ? versions().readAugend(ref, at, bytes)
        : StateThread.read(ref) + at;
  }

  public static void addInt(long ref, long at, int augend, int addend) {
    if (!mayHaveVersions(ref) || !versions().add(ref, at, 'I', bits(augend), bits(addend))) {
      Ram.putInt(StateThread.write(ref, at, Integer.BYTES), augend + addend);
    }
  }

  public static void addLong(long ref, long at, long augend, long addend) {
    if (!mayHaveVersions(ref) || !versions().add(ref, at, 'J', augend, addend)) {
      Ram.putLong(StateThread.write(ref, at, Long.BYTES), augend + addend);
    }
  }

  public static void addFloat(long ref, long at, float augend, float addend) {
    if (!mayHaveVersions(ref) || !versions().add(ref, at, 'F', bitsOf(augend), bitsOf(addend))) {
      Ram.putFloat(StateThread.write(ref, at, Float.BYTES), augend + addend);
    }
  }

  public static void addDouble(long ref, long at, double augend, double addend) {
    if (!mayHaveVersions(ref)
        || !versions()
            .add(
                ref,
                at,
                'D',
                Double.doubleToRawLongBits(augend),
                Double.doubleToRawLongBits(addend))) {
      Ram.putDouble(StateThread.write(ref, at, Double.BYTES), augend + addend);
    }
  }

  /** Returns whether a chunk must be reached one variable at a time, through this class. */
  public static boolean areVersioned(long ref) {
    return mayHaveVersions(ref) && versions().covers(ref);
  }

  /** Returns the address of a whole chunk. If it has versions, the event runs at a cut instead. */
  public static long readAll(long ref) {
    if (areVersioned(ref)) {
      versions().giveUp();
    }
    return StateThread.read(ref);
  }

  /** A test that is cheap enough for every access, and false for nearly all that has none. */
  public static boolean mayHaveVersions(long ref) {
    return Refs.owner(ref) == Refs.GLOBALS
        && ((StateThread.view().versionedTypes >>> Refs.type(ref)) & 1) != 0;
  }

  private static Versions versions() {
    return StateThread.view().versions();
  }

  private static long bits(int value) {
    return Integer.toUnsignedLong(value);
  }

  private static long bitsOf(float value) {
    return bits(Float.floatToRawIntBits(value));
  }
}
