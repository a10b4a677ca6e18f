package org.weftsim.kernel.plugin;

import jdk.internal.vm.annotation.Contended;

/**
 * Knows which thread is in a call to one worker's part of a plugin, and what that call may do. What
 * the plugin is handed takes no locks and outlives no call, so only that thread may use it, and
 * only meanwhile.
 */
@Contended
final class CallGuard {
  static final int READS_STOCK = 1;
  static final int WRITES_STOCK = 1 << 1;

  /** The call comes from within model code, so there may be little stack left. */
  static final int UNDER_MODEL_CODE = 1 << 2;

  private static final int TRAIT_BITS = 3;
  private static final int TRAITS = (1 << TRAIT_BITS) - 1;

  /**
   * The thread's id above the call's traits, so that entering is one store and a check is one load.
   * A racing thread may read a stale id, but never its own: it has cleared that itself.
   */
  private long call;

  void enter(int traits) {
    call = thisThread() | traits;
  }

  void leave() {
    call = 0;
  }

  boolean has(int trait) {
    return (call & trait) != 0;
  }

  /** Refuses what a plugin asks for, unless this thread is in a call with the needed traits. */
  void check(String asked, int needed) {
    if ((call & (~TRAITS | needed)) != (thisThread() | needed)) {
      throw refusal(asked);
    }
  }

  void check(String asked) {
    check(asked, 0);
  }

  private static long thisThread() {
    return Thread.currentThread().threadId() << TRAIT_BITS;
  }

  private PluginMistake refusal(String asked) {
    if ((call & ~TRAITS) != thisThread()) {
      return new PluginMistake(
          asked
              + " is used outside the call that it serves, or by another worker or thread; keep"
              + " nothing of one worker in a field that all share");
    }
    return new PluginMistake(
        has(READS_STOCK)
            ? asked + ": only restore may change an LP's state"
            : asked + ": a Stock is valid only during the call that it is given to");
  }
}
