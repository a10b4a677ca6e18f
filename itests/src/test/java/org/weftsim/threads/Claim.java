package org.weftsim.threads;

/** A server that a task holds. */
public interface Claim extends AutoCloseable {
  @Override
  void close();
}
