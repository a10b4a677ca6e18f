package org.weftsim.benchmark;

import java.io.IOException;
import java.util.Map;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.models.memory.Memory;
import org.weftsim.run.Outcome;
import org.weftsim.run.Role;
import org.weftsim.spi.Checkpointing;

/** One run of the {@code memory} model with a log after every event, in a process of its own. */
public final class MemoryProbe {
  private MemoryProbe() {}

  /**
   * Takes KB TOUCH CHECKPOINT UNTIL. Prints the microseconds of an event, a log and a restore, the
   * kilobytes of a log, and the checksum.
   */
  public static void main(String[] words) throws IOException {
    Bench bench = new Bench();
    CheckpointTimer watch = new CheckpointTimer();
    Provider chosen =
        bench.plugins(Role.CHECKPOINT).stream()
            .filter(plugin -> plugin.name().equals(words[2]))
            .findFirst()
            .orElseThrow();
    bench.add(Role.CHECKPOINT, "timed", watch.around((Checkpointing) chosen.service()));
    bench.add(Role.SAVING, "timed", watch.forcedSaving());
    Outcome outcome =
        bench
            .start(
                Memory.class,
                Map.of("kb", words[0], "touch", words[1]),
                Double.parseDouble(words[3]),
                Map.of("checkpoint", "timed", "saving", "timed"))
            .await();
    double logKb = outcome.stats().checkpointBytes() / 1024.0 / outcome.stats().checkpoints();
    System.out.printf(
        "%s %s %s %s %s%n",
        watch.events.micros(),
        watch.logs.micros(),
        watch.restores.micros(),
        logKb,
        outcome.results().get("checksum"));
  }
}
