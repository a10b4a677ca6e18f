package org.weftsim.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;

/** Runs a suite's tests against a plugin that may be wrong on purpose. */
final class Verdict {
  private Verdict() {}

  /** Expects the first failure to hold a text; with an empty text, expects none. */
  static void assertComplaint(String complaint, Runnable... tests) {
    Throwable failure = catchThrowable(() -> List.of(tests).forEach(Runnable::run));
    if (complaint.isEmpty()) {
      assertThat(failure).isNull();
    } else {
      assertThat(failure).isInstanceOf(AssertionError.class).hasMessageContaining(complaint);
    }
  }
}
