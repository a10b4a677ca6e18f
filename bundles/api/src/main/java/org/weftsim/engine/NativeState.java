package org.weftsim.engine;

import org.jspecify.annotations.Nullable;

/**
 * The C memory of a model's LPs, which are numbered among those that have any. It is ordinary
 * state, so reading another LP's is a cross-state access, and writes roll back.
 */
public interface NativeState {
  /** The size of a page, in words. */
  int PAGE_WORDS = 512;

  /** Returns the run's {@link NativeCalls#chooseHome home}. */
  int home();

  /** Returns the number of LPs. */
  int lps();

  /** Returns an LP's id in the model. It does not touch the LP. */
  int idOf(int lp);

  /** Returns a copy of a page, or null if nothing has been written to it. */
  long @Nullable [] read(int lp, int page);

  /** Overwrites part of a page, from a word on. */
  void write(int lp, int page, int from, long[] words);
}
