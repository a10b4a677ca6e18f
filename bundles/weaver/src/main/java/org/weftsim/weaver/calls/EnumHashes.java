package org.weftsim.weaver.calls;

import jdk.internal.misc.Unsafe;
import org.weftsim.engine.Identity;

/**
 * Makes {@code Enum.hashCode} depend on the name alone. That method is final, but it keeps its
 * result in a field; filling the field first reaches every caller, those inside the JDK too.
 */
public final class EnumHashes {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long HASH = UNSAFE.objectFieldOffset(Enum.class, "hash");

  private EnumHashes() {}

  /** Sets a constant's hash, unless it has been asked for already and so must stay. */
  public static void pin(Enum<?> constant) {
    UNSAFE.compareAndSetInt(constant, HASH, 0, Identity.hashOfName(constant.name()));
  }
}
