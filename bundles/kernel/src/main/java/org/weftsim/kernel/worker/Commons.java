package org.weftsim.kernel.worker;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.weftsim.kernel.host.Stage;
import org.weftsim.kernel.share.Surveyor;
import org.weftsim.spi.Clock;

/**
 * What the workers of a run share, besides their channels.
 *
 * @param undoings the undoings that are on their way between workers, or held back
 * @param traces what each visit's event has left for the peer's worker, if anything
 */
public record Commons(
    Stage stage,
    int workers,
    Placement placement,
    boolean audited,
    Undoings undoings,
    Map<Integer, Traces> traces,
    Surveyor surveyor,
    SharedGlobals globals) {
  /** Creates those of a new run; with {@code audited}, workers verify every restore and replay. */
  public static Commons of(Stage stage, int workers, Clock clock, boolean audited) {
    Placement placement = new Placement(stage.heap().lps());
    return new Commons(
        stage,
        workers,
        placement,
        audited,
        new Undoings(),
        new ConcurrentHashMap<>(),
        new Surveyor(placement, workers, clock, stage.signals(), audited),
        new SharedGlobals(stage, workers, audited));
  }
}
