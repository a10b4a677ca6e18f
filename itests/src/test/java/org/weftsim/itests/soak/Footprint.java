package org.weftsim.itests.soak;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What this process holds between runs. Sizes are in megabytes.
 *
 * @param heap live objects
 * @param resident native memory: what is resident, less the Java heap
 * @param addresses mapped memory, which shows a run's range that stays even if it is untouched
 */
record Footprint(long heap, long resident, long addresses, long classes, long threads, long files) {
  /** What caches, the JIT and malloc may add to a warm JVM. */
  private static final Footprint SLACK = new Footprint(32, 256, 4096, 4000, 16, 16);

  /** Collects garbage and measures. All of the Java heap must be resident from the start. */
  static Footprint measure() throws IOException {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    MemoryUsage heap = memory.getHeapMemoryUsage();
    List<String> status = Files.readAllLines(Path.of("/proc/self/status"));
    try (Stream<Path> files = Files.list(Path.of("/proc/self/fd"))) {
      return new Footprint(
          heap.getUsed() >> 20,
          megabytes(status, "VmRSS:") - (heap.getCommitted() >> 20),
          megabytes(status, "VmSize:"),
          ManagementFactory.getClassLoadingMXBean().getLoadedClassCount(),
          ManagementFactory.getThreadMXBean().getThreadCount(),
          files.count());
    }
  }

  boolean hasOutgrown(Footprint warm) {
    return heap > warm.heap + SLACK.heap
        || resident > warm.resident + SLACK.resident
        || addresses > warm.addresses + SLACK.addresses
        || classes > warm.classes + SLACK.classes
        || threads > warm.threads + SLACK.threads
        || files > warm.files + SLACK.files;
  }

  @Override
  public String toString() {
    return "heap %d MB, native %d MB, addresses %d MB, %d classes, %d threads, %d files"
        .formatted(heap, resident, addresses, classes, threads, files);
  }

  private static long megabytes(List<String> status, String field) {
    String line = status.stream().filter(text -> text.startsWith(field)).findFirst().orElseThrow();
    return Long.parseLong(line.replaceAll("\\D", "")) >> 10;
  }
}
