package org.weftsim.harness;

import java.util.List;
import java.util.Map;
import org.weftsim.checkpoint.auto.AutoCheckpointing;
import org.weftsim.checkpoint.full.FullCheckpointing;
import org.weftsim.checkpoint.group.LazyGroupLogging;
import org.weftsim.checkpoint.incremental.IncrementalCheckpointing;
import org.weftsim.detect.barrier.BarrierDetection;
import org.weftsim.detect.kmod.KmodDetection;
import org.weftsim.detect.uffd.UffdDetection;
import org.weftsim.ecs.EcsProtocol;
import org.weftsim.grouplog.eager.EagerGroupLogging;
import org.weftsim.gvt.async.AsyncGvt;
import org.weftsim.gvt.barrier.BarrierGvt;
import org.weftsim.gvt.mpi.MpiGvt;
import org.weftsim.saving.auto.AutoSaving;
import org.weftsim.saving.forced.ForcedSaving;
import org.weftsim.saving.sparse.SparseSaving;
import org.weftsim.scheduler.ltf.LtfScheduler;
import org.weftsim.scheduler.sticky.StickyScheduler;
import org.weftsim.spi.Checkpointing;
import org.weftsim.sync.cs.CsSynchronization;
import org.weftsim.sync.glp.GlpSynchronization;

/** The plugins of the distribution, created without a framework. */
final class BundledPlugins {
  private BundledPlugins() {}

  static List<Object> create(Map<String, String> settings) {
    Checkpointing full = new FullCheckpointing();
    Checkpointing incremental = new IncrementalCheckpointing(settings);
    return List.of(
        new LtfScheduler(settings),
        new StickyScheduler(),
        new AsyncGvt(),
        new BarrierGvt(),
        new MpiGvt(),
        full,
        incremental,
        new AutoCheckpointing(full, incremental),
        new AutoSaving(),
        new SparseSaving(settings),
        new ForcedSaving(),
        new BarrierDetection(),
        new KmodDetection(),
        new UffdDetection(),
        new EcsProtocol(),
        new GlpSynchronization(settings),
        new CsSynchronization(settings),
        new LazyGroupLogging(),
        new EagerGroupLogging());
  }
}
