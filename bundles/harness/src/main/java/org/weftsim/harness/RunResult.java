package org.weftsim.harness;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.weftsim.model.ResultTable;
import org.weftsim.model.Snapshot;
import org.weftsim.report.Counts;
import org.weftsim.run.Outcome;
import org.weftsim.run.ResultSheet;
import org.weftsim.run.Spelling;

/**
 * What a run gave. Apart from {@link #seconds}, {@link #stats}, {@link #plugins} and {@link
 * #figures}, it depends only on the model, its parameters, the seed and the end time.
 */
public final class RunResult {
  private final Outcome outcome;
  private final String out;
  private final String err;
  private final KeptTables tables;

  RunResult(Outcome outcome, String out, String err, KeptTables tables) {
    this.tables = tables;
    this.outcome = outcome;
    this.out = out;
    this.err = err;
  }

  /**
   * Returns what {@code report} put, in order. Each value is a {@code Long}, a {@code Double}, a
   * {@code String} or a {@link Snapshot}.
   */
  public Map<String, Object> results() {
    return outcome.results();
  }

  /**
   * Returns a numeric result, or one figure of a statistic, as in {@code "wait.mean"}.
   *
   * @throws NoSuchElementException if there is no such number
   */
  public double number(String name) {
    return find(ResultSheet.figures(results()), name, Number.class).doubleValue();
  }

  /**
   * Returns a result that is a text.
   *
   * @throws NoSuchElementException if there is no such text
   */
  public String text(String name) {
    return find(results(), name, String.class);
  }

  /**
   * Returns a statistic whole, as in {@code snapshot("wait", Snapshot.Bins.class)}.
   *
   * @throws NoSuchElementException if there is no statistic of that name and kind
   */
  public <S extends Snapshot> S snapshot(String name, Class<S> kind) {
    return find(results(), name, kind);
  }

  /**
   * Returns the rows of a {@link ResultTable} in order, each as its values by column. A value is a
   * {@code Long}, a {@code Double}, a {@code String}, a {@code Boolean} or null.
   *
   * @throws NoSuchElementException if there is no such table
   */
  public List<Map<String, @Nullable Object>> rows(String table) {
    return tables.rows(table);
  }

  /** Returns the number of calls of {@code on}. */
  public long events() {
    return outcome.events();
  }

  /** Returns 16 hex digits over the key and target of every event. */
  public String digest() {
    return HexFormat.of().toHexDigits(outcome.digest());
  }

  /** Returns the virtual time at which the run ended. */
  public double endTime() {
    return outcome.endTime();
  }

  /** Returns {@code until}, {@code finished}, {@code stopped} or {@code drained}. */
  public String endReason() {
    return outcome.reason().name().toLowerCase(Locale.ROOT);
  }

  /** Returns the wall time from the first {@code start} to the last commit. */
  public double seconds() {
    return outcome.seconds();
  }

  /**
   * Returns the counts that the command's JSON has under {@code stats}, such as {@code rollbacks}.
   */
  public Map<String, Long> stats() {
    return Counts.of(outcome.stats());
  }

  /** Returns the plugin that each role had last. */
  public Map<String, String> plugins() {
    return outcome.plugins().lineUp().names();
  }

  /** Returns the time in each role's calls, and the plugins' own figures. */
  public Map<String, Number> figures() {
    return outcome.plugins().figures();
  }

  /** Returns what the model wrote to {@code System.out}. */
  public String out() {
    return out;
  }

  /** Returns what the model wrote to {@code System.err}. */
  public String err() {
    return err;
  }

  @Override
  public String toString() {
    return "%s at %s after %s events, digest %s, results %s"
        .formatted(endReason(), endTime(), events(), digest(), results());
  }

  private static <T> T find(Map<String, Object> values, String name, Class<T> kind) {
    Object value = values.get(name);
    if (kind.isInstance(value)) {
      return kind.cast(value);
    } else if (value != null) {
      throw new NoSuchElementException(
          "the result '%s' is a %s, not a %s"
              .formatted(name, value.getClass().getSimpleName(), kind.getSimpleName()));
    }
    String hint =
        Spelling.nearest(name, values.keySet())
            .map(near -> "; did you mean '" + near + "'?")
            .orElse(".");
    throw new NoSuchElementException(
        "there is no result '" + name + "'" + hint + " The run has " + values.keySet());
  }
}
