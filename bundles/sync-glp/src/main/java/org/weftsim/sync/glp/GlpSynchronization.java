package org.weftsim.sync.glp;

import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.weftsim.spi.Plugin;
import org.weftsim.spi.Simulation;
import org.weftsim.spi.SyncPolicy;
import org.weftsim.spi.Synchronization;
import org.weftsim.spi.Tuning;

/**
 * Ties LPs that keep meeting into groups, after Marziale, Nobilia, Pellegrini and Quaglia,
 * "Granular Time Warp Objects".
 */
@Component(property = "service.ranking:Integer=20")
@Plugin(
    name = "glp",
    help = "LPs that keep meeting run as a group, with no rendezvous between them",
    settings = {
      "glp.dependency=4: the meetings after which two LPs depend on each other",
      "glp.freshness=1000: the milliseconds after its last meeting that a dependency counts",
      "glp.cost=2000: the nanoseconds that a meeting of two workers costs; 0 groups whatever it"
          + " gains",
      "glp.life=3: the surveys that a new group lives for",
      "glp.similarity=75: the percentage of its members that a group must keep to live longer",
      "glp.adaptation=50: the percentage by which its life then grows, or else shrinks",
      "glp.share=1: 0 moves LPs only to bring groups together"
    })
public final class GlpSynchronization implements Synchronization {

  private final Tuning tuning;

  /** Creates the plugin from its configuration. */
  @Activate
  public GlpSynchronization(Map<String, ?> configuration) {

    this.tuning = new Tuning(configuration);
  }

  @Override
  public SyncPolicy open(Simulation simulation) {
    Dependencies dependencies =
        new Dependencies(
            tuning.wholeNumber("glp.dependency", 1, Integer.MAX_VALUE, 4),
            1_000_000L * tuning.wholeNumber("glp.freshness", 1, Integer.MAX_VALUE, 1000));
    Lifetimes lifetimes =
        new Lifetimes(
            tuning.wholeNumber("glp.life", 1, Lifetimes.LONGEST, 3),
            tuning.wholeNumber("glp.similarity", 0, 100, 75) / 100.0,
            tuning.wholeNumber("glp.adaptation", 0, 100, 50) / 100.0);
    int cost = tuning.wholeNumber("glp.cost", 0, Integer.MAX_VALUE, 2000);
    return new SyncPolicy(
        true,
        tuning.wholeNumber("glp.share", 0, 1, 1) == 1,
        new Granulator(simulation, dependencies, lifetimes, cost));
  }
}
