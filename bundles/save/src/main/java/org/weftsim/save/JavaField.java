package org.weftsim.save;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.Form;

/**
 * A field of the JVM's, final or not, to read and write without running the model's code. Nothing
 * is checked: the object must have the field, and a value must fit it. A static ignores the object.
 */
public final class JavaField {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private final @Nullable Object staticBase;
  private final long offset;
  private final char kind;
  private final boolean isFinal;

  private JavaField(Field field) {
    boolean isStatic = Modifier.isStatic(field.getModifiers());
    staticBase = isStatic ? UNSAFE.staticFieldBase(field) : null;
    offset = isStatic ? UNSAFE.staticFieldOffset(field) : UNSAFE.objectFieldOffset(field);
    kind = field.getType().descriptorString().charAt(0);
    isFinal = Modifier.isFinal(field.getModifiers());
  }

  /** Returns the field that one of a program's forms names. */
  public static JavaField of(Form.Field field, ClassLoader loader) {
    int dot = field.name().lastIndexOf('.');
    try {
      return of(loader.loadClass(field.name().substring(0, dot)), field.name().substring(dot + 1));
    } catch (ClassNotFoundException e) {
      throw new LinkageError("the class of " + field.name() + " was defined", e);
    }
  }

  /** Returns a field that a class declares. */
  public static JavaField of(Class<?> owner, String name) {
    try {
      return new JavaField(owner.getDeclaredField(name));
    } catch (NoSuchFieldException e) {
      throw new LinkageError(owner.getName() + " declares " + name, e);
    }
  }

  /** Returns an object of a concrete class, whose constructors have not run. */
  public static Object blank(Class<?> type) {
    try {
      return UNSAFE.allocateInstance(type);
    } catch (InstantiationException e) {
      throw new LinkageError(type.getName() + " is concrete", e);
    }
  }

  public boolean isFinal() {
    return isFinal;
  }

  public @Nullable Object get(@Nullable Object object) {
    return UNSAFE.getReference(base(object), offset);
  }

  public void set(@Nullable Object object, @Nullable Object value) {
    UNSAFE.putReference(base(object), offset, value);
  }

  public void setInt(Object object, int value) {
    UNSAFE.putInt(object, offset, value);
  }

  /** Copies a primitive's bytes into an array. */
  public void copyTo(@Nullable Object object, byte[] bytes, int at) {
    Object base = base(object);
    long to = Unsafe.ARRAY_BYTE_BASE_OFFSET + at;
    switch (Form.bytesOf(kind)) {
      case Byte.BYTES -> bytes[at] = UNSAFE.getByte(base, offset);
      case Short.BYTES -> UNSAFE.putShortUnaligned(bytes, to, UNSAFE.getShort(base, offset));
      case Integer.BYTES -> UNSAFE.putIntUnaligned(bytes, to, UNSAFE.getInt(base, offset));
      default -> UNSAFE.putLongUnaligned(bytes, to, UNSAFE.getLong(base, offset));
    }
  }

  /** Sets a primitive from its saved bytes. */
  public void copyFrom(@Nullable Object object, SavedBytes saved, long place) {
    Object base = base(object);
    long bits = saved.getBits(place, Form.bytesOf(kind));
    switch (kind) {
      case 'Z' -> UNSAFE.putBoolean(base, offset, bits != 0);
      case 'B' -> UNSAFE.putByte(base, offset, (byte) bits);
      case 'C', 'S' -> UNSAFE.putShort(base, offset, (short) bits);
      case 'I', 'F' -> UNSAFE.putInt(base, offset, (int) bits);
      default -> UNSAFE.putLong(base, offset, bits);
    }
  }

  private @Nullable Object base(@Nullable Object object) {
    return staticBase != null ? staticBase : object;
  }
}
