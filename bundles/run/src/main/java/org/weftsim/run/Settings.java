package org.weftsim.run;

import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * What the user chose for a run.
 *
 * @param parameters the values for {@code @Param} fields, as typed
 * @param until the end time, if not the model's own
 * @param workers the number of workers, if not left to the engine
 * @param check the seed of a hostile single-threaded run
 * @param memoryBytes the most native memory to use
 * @param plugins the chosen plugin's name by its {@link Role}'s word; a role that is left out gets
 *     its best-ranked plugin
 * @param out receives the model's committed {@code System.out}
 * @param err receives the model's committed {@code System.err}
 * @param attachments what other bundles ask of the run, such as saving it; each is found by its
 *     class
 */
public record Settings(
    Map<String, String> parameters,
    OptionalDouble until,
    long seed,
    OptionalInt workers,
    OptionalLong check,
    long memoryBytes,
    Map<String, String> plugins,
    OutputStream out,
    OutputStream err,
    Plan plan,
    List<Object> attachments) {
  /** Creates the settings of a run that goes straight through. */
  public Settings(
      Map<String, String> parameters,
      OptionalDouble until,
      long seed,
      OptionalInt workers,
      OptionalLong check,
      long memoryBytes,
      Map<String, String> plugins,
      OutputStream out,
      OutputStream err) {
    this(parameters, until, seed, workers, check, memoryBytes, plugins, out, err, Plan.NONE);
  }

  /** Creates settings with no attachments. */
  public Settings(
      Map<String, String> parameters,
      OptionalDouble until,
      long seed,
      OptionalInt workers,
      OptionalLong check,
      long memoryBytes,
      Map<String, String> plugins,
      OutputStream out,
      OutputStream err,
      Plan plan) {
    this(parameters, until, seed, workers, check, memoryBytes, plugins, out, err, plan, List.of());
  }

  /** Returns these settings with one more attachment. */
  public Settings attach(Object attachment) {
    List<Object> all = Stream.concat(attachments.stream(), Stream.of(attachment)).toList();
    return new Settings(
        parameters, until, seed, workers, check, memoryBytes, plugins, out, err, plan, all);
  }

  /** Returns the attachment of a class. */
  public <T> Optional<T> attachment(Class<T> type) {
    for (Object attachment : attachments) {
      if (type.isInstance(attachment)) {
        return Optional.of(type.cast(attachment));
      }
    }
    return Optional.empty();
  }

  /** Returns these settings with other streams for the model's output. */
  public Settings printingTo(OutputStream otherOut, OutputStream otherErr) {
    return new Settings(
        parameters,
        until,
        seed,
        workers,
        check,
        memoryBytes,
        plugins,
        otherOut,
        otherErr,
        plan,
        attachments);
  }

  /** Returns these settings with another plan. */
  public Settings with(Plan other) {
    return new Settings(
        parameters,
        until,
        seed,
        workers,
        check,
        memoryBytes,
        plugins,
        out,
        err,
        other,
        attachments);
  }

  /** Returns the memory for a run that is given none: its share of half of a machine's bytes. */
  public static long defaultMemory(long machineBytes, int ranks) {
    return Math.clamp(
        Math.min(MemoryLimits.HERE.halfShare(machineBytes, ranks), AddressSpace.suitableMemory()),
        MIN_MEMORY_BYTES,
        MAX_MEMORY_BYTES);
  }

  /** The most workers that a rank may have. */
  public static final int MAX_WORKERS = 256;

  /** The least that {@link #memoryBytes} may be. */
  public static final long MIN_MEMORY_BYTES = 4L << 20;

  /** The most that {@link #memoryBytes} may be. */
  public static final long MAX_MEMORY_BYTES = 192L << 30;
}
