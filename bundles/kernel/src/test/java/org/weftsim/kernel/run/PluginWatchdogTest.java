package org.weftsim.kernel.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weftsim.kernel.run.PluginWatchdog.LOOKS_TO_GIVE_UP;
import static org.weftsim.kernel.run.PluginWatchdog.LOOKS_TO_WARN;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weftsim.checkpoint.full.FullCheckpointing;
import org.weftsim.kernel.plugin.Provider;
import org.weftsim.run.Role;
import org.weftsim.scheduler.ltf.LtfScheduler;

class PluginWatchdogTest {
  private static final List<Provider> PLUGINS =
      List.of(
          new Provider(Role.CHECKPOINT, "full", 0, new FullCheckpointing()),
          new Provider(Role.SCHEDULER, "ltf", 0, new LtfScheduler(Map.of())));
  private static final String KERNEL = "org.weftsim.kernel.any.Class#work";
  private static final String TAKE = "org.weftsim.checkpoint.full.Logs#take";
  private static final String NEXT = "org.weftsim.scheduler.ltf.Queue#next";

  private final List<String> warnings = new ArrayList<>();
  private final PluginWatchdog watchdog = new PluginWatchdog(warnings::add);

  /** Shows one stack, innermost frame first, and returns the last verdict. */
  private boolean look(int times, boolean ending, String... frames) {
    StackTraceElement[] stack =
        Stream.of(frames)
            .map(frame -> frame.split("#", 2))
            .map(parts -> new StackTraceElement(parts[0], parts[1], "Source.java", 7))
            .toArray(StackTraceElement[]::new);
    boolean givesUp = false;
    for (int i = 0; i < times; i++) {
      givesUp = watchdog.look(Map.of(1L, stack), PLUGINS, ending);
    }
    return givesUp;
  }

  @Test
  void aLongCallEarnsOneWarningAndTheRunGoesOn() {
    String[] stack = {
      "java.lang.Thread#sleep", "org.weftsim.checkpoint.full.Logs#copy", TAKE, KERNEL
    };
    look(LOOKS_TO_WARN - 1, false, stack);
    assertThat(warnings).isEmpty();
    assertThat(look(LOOKS_TO_WARN, false, stack)).isFalse();
    assertThat(warnings)
        .containsExactly(
            "the checkpoint plugin 'full' does not return from take\n"
                + "    at org.weftsim.checkpoint.full.Logs.copy(Source.java:7)");
  }

  @Test
  void aRunThatIsToEndIsGivenUpAfterAGrace() {
    look(LOOKS_TO_GIVE_UP, false, TAKE, KERNEL);
    assertThat(look(LOOKS_TO_GIVE_UP - 1, true, TAKE, KERNEL)).isFalse();
    assertThat(look(1, true, TAKE, KERNEL)).isTrue();
    assertThat(warnings).hasSize(1);
  }

  @Test
  void progressOrAnotherCallClearsTheSuspicion() {
    look(LOOKS_TO_WARN - 1, false, TAKE, KERNEL);
    watchdog.sawProgress();
    look(LOOKS_TO_WARN - 1, false, TAKE, KERNEL);
    look(LOOKS_TO_WARN - 1, false, NEXT, KERNEL);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aPluginIsNotBlamedForAKernelThatWaitsUnderIt() {
    assertThat(look(LOOKS_TO_WARN, true, "java.io.OutputStream#write", KERNEL, NEXT, KERNEL))
        .isFalse();
    assertThat(warnings).isEmpty();
    assertThat(look(1, true, NEXT, KERNEL)).isTrue();
  }
}
