package org.weftsim.kernel.run;

import java.util.List;
import java.util.stream.Collectors;
import org.weftsim.memory.Heap;
import org.weftsim.memory.MemoryUsage;
import org.weftsim.memory.OutOfRoom;
import org.weftsim.run.RunFailure;

/** Words the failure of a run whose committed state does not fit. */
final class OutOfMemoryMessages {
  private static final int LISTED = 5;

  private OutOfMemoryMessages() {}

  static RunFailure of(OutOfRoom cause, Heap heap, long pendingEvents) {
    String usage =
        list("The largest LPs:", MemoryUsage.largestOwners(heap, LISTED))
            + list("The largest types:", MemoryUsage.largestTypes(heap, LISTED))
            + (heap.values().bytes() > heap.limitBytes() / 100
                ? "\nImmutable values: " + size(heap.values().bytes())
                : "")
            + (pendingEvents > 0 ? "\nPending events: " + pendingEvents : "");
    return new RunFailure(RunFailure.Kind.RESOURCE, headline(cause, heap.limitBytes()) + usage);
  }

  static RunFailure withoutUsage(OutOfRoom cause, long limit) {
    return new RunFailure(RunFailure.Kind.RESOURCE, headline(cause, limit));
  }

  static RunFailure ofJavaHeap(OutOfMemoryError cause) {
    return new RunFailure(
        RunFailure.Kind.RESOURCE,
        "out of memory in the JVM (%s); raise its limit, as in WEFT_JAVA_OPTS=-Xmx8g"
            .formatted(cause.getMessage()),
        cause);
  }

  static RunFailure onHeap(RunFailure where, OutOfMemoryError cause) {
    return new RunFailure(
        RunFailure.Kind.RESOURCE,
        where.getMessage()
            + "\n"
            + "The state was on the Java heap, which is full; keep less, or keep it in native"
            + " memory with --mode sequential.",
        cause);
  }

  static RunFailure beyondLimit(long limit) {
    return new RunFailure(
        RunFailure.Kind.RESOURCE,
        ("out of memory: the model's state and pending events do not fit in %s; raise --memory, or"
                + " keep less. --mode sequential shows what takes the room.")
            .formatted(size(limit)));
  }

  private static String headline(OutOfRoom cause, long limit) {
    if (cause.stockLimit()) {
      return "out of memory: one LP, like all that build makes, may hold at most 4 GB; spread the"
          + " state over more LPs, and let them allocate it in start().";
    }
    if (cause.crawling()) {
      return ("out of memory: the model's state and pending events all but fill %s, so the run did"
              + " little but collect garbage; raise --memory by %s or more, or keep less.")
          .formatted(size(limit), size(cause.bytes()));
    }
    return ("out of memory: the model's state and pending events do not fit in %s (%s more were"
            + " needed); raise --memory, or keep less.")
        .formatted(size(limit), size(cause.bytes()));
  }

  private static String list(String title, List<MemoryUsage.Entry> entries) {
    return entries.stream()
        .map(entry -> "\n  %9s  %s".formatted(size(entry.bytes()), entry.name()))
        .collect(Collectors.joining("", entries.isEmpty() ? "" : "\n" + title, ""));
  }

  private static String size(long bytes) {
    if (bytes < 10 << 10) {
      return bytes + " B";
    }
    return bytes < 10 << 20 ? (bytes >> 10) + " KB" : (bytes >> 20) + " MB";
  }
}
