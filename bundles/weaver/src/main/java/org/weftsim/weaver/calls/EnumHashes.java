package org.weftsim.weaver.calls;

import java.lang.reflect.Field;
import jdk.internal.misc.Unsafe;
import org.weftsim.engine.Identity;

/**
 * Makes {@code Enum.hashCode} depend on the name alone. That method is final, but it keeps its
 * result in a field; filling the field first reaches every caller, those inside the JDK too.
 */
public final class EnumHashes {
  /** An IDE starts a test without Weft's JVM flags. */
  private static final boolean EXPORTED =
      Object.class.getModule().isExported("jdk.internal.misc", EnumHashes.class.getModule());

  private EnumHashes() {}

  /** Sets a constant's hash, unless it has been asked for already and so must stay. */
  public static void pin(Enum<?> constant) {
    int hash = Identity.hashOfName(constant.name());
    if (EXPORTED) {
      Unsafe unsafe = Unsafe.getUnsafe();
      unsafe.compareAndSetInt(constant, unsafe.objectFieldOffset(Enum.class, "hash"), 0, hash);
    } else {
      pinWithoutFlags(constant, hash);
    }
  }

  /** Uses the deprecated twin, which needs no flag but makes the JDK print a warning. */
  private static void pinWithoutFlags(Enum<?> constant, int hash) {
    try {
      Class<?> type = ClassLoader.getPlatformClassLoader().loadClass("sun.misc.Unsafe");
      Field instance = type.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      Object unsafe = instance.get(null);
      Object offset =
          type.getMethod("objectFieldOffset", Field.class)
              .invoke(unsafe, Enum.class.getDeclaredField("hash"));
      type.getMethod("compareAndSwapInt", Object.class, long.class, int.class, int.class)
          .invoke(unsafe, constant, offset, 0, hash);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(
          "start the JVM with --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED", e);
    }
  }
}
