package org.weftsim.tck;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.weftsim.spi.GroupLogging;
import org.weftsim.spi.GroupLogs;

/** What a {@code grouplog} plugin must do. */
@ConsumerType
public abstract class GroupLoggingContract extends Contract {
  private static final int SEEDS = 30;
  private static final int STEPS = 2000;

  /** Creates the suite. */
  protected GroupLoggingContract() {}

  /** Returns the plugin under test. */
  protected abstract GroupLogging plugin();

  /** Takes, changes, restores and releases come in a random order, and no log is left over. */
  @Test
  public void anyLogBringsBackEveryMember() {
    Trials.forSeeds(SEEDS, patience(), seed -> new Rig(plugin(), seed, false).run());
  }

  /** The same, while the members' logs run out of memory. */
  @Test
  public void logsSurviveShortages() {
    Trials.forSeeds(SEEDS, patience(), seed -> new Rig(plugin(), seed, true).run());
  }

  /** Calls a group's logs in the ways and the order that a worker may. */
  private static final class Rig {
    @SuppressWarnings("ArrayRecordComponent") // Logs are never compared.
    private record Log(long number, long[] states) {}

    private final Random random;
    private final Hazards hazards;
    private final FakeMembers members;
    private final GroupLogs logs;
    private final List<Log> living = new ArrayList<>();

    /** Whether events may follow the newest log. If not, the next one takes a log. */
    private boolean open;

    Rig(GroupLogging plugin, int seed, boolean hazardous) {
      random = new Random(seed * 0x9e3779b97f4a7c15L);
      hazards = new Hazards(random, hazardous);
      members = new FakeMembers(2 + seed % 9, hazards);
      logs = plugin.open(members);
    }

    void run() {
      for (int step = 0; step < STEPS; step++) {
        int choice = random.nextInt(40);
        if (choice < 3 && !living.isEmpty()) {
          restore(random.nextInt(living.size()), random.nextBoolean());
        } else if (choice < 9 && living.size() > (open ? 1 : 0)) {
          releaseOldest();
        } else {
          change(random.nextInt(members.count()), choice < 20 || !open);
        }
      }
      while (!living.isEmpty()) {
        releaseOldest();
      }
      assertEquals(0, members.held(), "members' logs leaked after every log was released");
    }

    private void change(int member, boolean withLog) {
      long[] before = members.states.clone();
      boolean ready =
          hazards.survives(
              false,
              withLog
                  ? () -> living.add(new Log(logs.take(member), before))
                  : () -> logs.beforeChange(member));
      if (withLog) {
        open = ready;
      }
      if (ready) {
        members.change(member, random.nextLong());
      }
    }

    private void restore(int place, boolean kept) {
      Log log = living.get(place);
      members.duringRestore(() -> logs.restore(log.number(), kept));
      assertArrayEquals(log.states(), members.states, "the members are not what they were");
      living.subList(kept ? place + 1 : place, living.size()).clear();
      open = kept;
    }

    private void releaseOldest() {
      living.removeFirst();
      logs.releaseOldest();
    }
  }
}
