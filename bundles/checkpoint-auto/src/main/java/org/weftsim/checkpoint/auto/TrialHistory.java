package org.weftsim.checkpoint.auto;

/**
 * How trials have gone among one worker's LPs. Those of a model tend to be alike, so while trials
 * keep confirming what LPs already use, ever fewer are held.
 */
final class TrialHistory {
  private static final int MOST_WAIVED = 63;

  private int waivedPerTrial;
  private int waived;

  /** Returns whether a trial that is due should be held. */
  boolean allowsTrial() {
    if (waived < waivedPerTrial) {
      waived++;
      return false;
    }
    waived = 0;
    return true;
  }

  void record(boolean replaced) {
    waivedPerTrial = replaced ? waivedPerTrial / 8 : Math.min(MOST_WAIVED, waivedPerTrial + 1);
  }
}
