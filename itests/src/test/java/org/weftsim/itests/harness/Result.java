package org.weftsim.itests.harness;

import java.util.List;
import java.util.Optional;
import org.weftsim.run.Outcome;
import org.weftsim.run.RunFailure;

/** How a run ended, and what it printed. It has an outcome or a failure. */
public record Result(Optional<Outcome> ended, Optional<RunFailure> failed, String out, String err) {
  /** Returns the outcome, or fails the test. */
  public Outcome outcome() {
    return ended.orElseThrow(
        () -> new AssertionError("the run failed: " + failure().getMessage(), failure()));
  }

  /** Returns the failure, or fails the test. */
  public RunFailure failure() {
    return failed.orElseThrow(() -> new AssertionError("the run did not fail:\n" + observed()));
  }

  /** Returns the lines of {@code System.out} of a run that must not have failed. */
  public List<String> lines() {
    outcome();
    return out.lines().toList();
  }

  /** Returns, as text, everything that must be the same in every engine and configuration. */
  public String observed() {
    String end =
        ended
            .map(
                o ->
                    "%s at %s after %d events, digest %016x, results %s"
                        .formatted(o.reason(), o.endTime(), o.events(), o.digest(), o.results()))
            .orElseGet(() -> failure().kind() + ": " + failure().getMessage());
    return end + "\nout:\n" + out + "err:\n" + err;
  }
}
