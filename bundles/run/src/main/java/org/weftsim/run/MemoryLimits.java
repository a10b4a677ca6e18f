package org.weftsim.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringTokenizer;

/**
 * The limits that Linux may set on a process's memory, besides the machine's size. Where a file is
 * missing, as all are on macOS, there is no limit.
 *
 * @param root the folder that holds {@code proc} and {@code sys}
 */
public record MemoryLimits(Path root) {
  /** Those of this process. */
  public static final MemoryLimits HERE = new MemoryLimits(Path.of("/"));

  static final long NONE = Long.MAX_VALUE;

  private static final int NEVER_OVERCOMMIT = 2;

  /** Returns the bytes of addresses that {@code ulimit -v} allows. */
  long addresses() {
    return number("proc/self/limits", "Max address space", NONE);
  }

  long addressesInUse() {
    return number("proc/self/status", "VmSize:", 0) << 10;
  }

  /**
   * Returns the least limit of the process's control group and those above it. The JDK reads only
   * the first, and Slurm limits the job, some levels up.
   */
  long controlGroups() {
    long least = NONE;
    for (String line : lines("proc/self/cgroup")) {
      if (line.startsWith("0::/")) {
        for (String group = line.substring("0::".length()) + "/"; !group.isEmpty(); ) {
          least = Math.min(least, number("sys/fs/cgroup" + group + "memory.max", "", NONE));
          group = group.substring(0, group.lastIndexOf('/', group.length() - 2) + 1);
        }
      }
    }
    return least;
  }

  /** Returns how much more all processes together may make writable, touched or not. */
  long promisesLeft() {
    if (number("proc/sys/vm/overcommit_memory", "", 0) != NEVER_OVERCOMMIT) {
      return NONE;
    }
    long most = number("proc/meminfo", "CommitLimit:", NONE >> 10);
    return Math.max(0, most - number("proc/meminfo", "Committed_AS:", 0)) << 10;
  }

  /** Returns the same for this process alone, under {@code ulimit -d}. */
  long dataLeft() {
    long most = number("proc/self/limits", "Max data size", NONE);
    return most == NONE
        ? NONE
        : Math.max(0, most - (number("proc/self/status", "VmData:", 0) << 10));
  }

  /** Returns whether writable pages count in full before they are touched. */
  public boolean countUntouchedPages() {
    return Math.min(promisesLeft(), dataLeft()) != NONE;
  }

  /** Returns half of what one of so many processes can have of a machine's bytes. */
  long halfShare(long machineBytes, int processes) {
    long shared = Math.min(machineBytes, Math.min(controlGroups(), promisesLeft()));
    return Math.min(shared / processes, dataLeft()) / 2;
  }

  /** Returns the first number after a label in one of Linux's tables. */
  private long number(String file, String label, long otherwise) {
    for (String line : lines(file)) {
      if (line.startsWith(label)) {
        StringTokenizer words = new StringTokenizer(line.substring(label.length()));
        String word = words.hasMoreTokens() ? words.nextToken() : "";
        try {
          return Long.parseLong(word);
        } catch (NumberFormatException unlimited) {
          return otherwise;
        }
      }
    }
    return otherwise;
  }

  private List<String> lines(String file) {
    try {
      return Files.readAllLines(root.resolve(file), StandardCharsets.ISO_8859_1);
    } catch (IOException absent) {
      return List.of();
    }
  }
}
