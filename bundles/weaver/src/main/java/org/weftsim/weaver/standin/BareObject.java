package org.weftsim.weaver.standin;

/** Stands for {@code new Object()}, which state may hold as a token or a lock. */
public final class BareObject {
  /** Creates one that is like no other. */
  public BareObject() {}
}
