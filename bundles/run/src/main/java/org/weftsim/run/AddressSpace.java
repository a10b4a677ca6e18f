package org.weftsim.run;

import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.StringTokenizer;

/** The addresses that this process may map, which {@code ulimit -v} and batch systems limit. */
public final class AddressSpace {
  private static final long UNLIMITED = Long.MAX_VALUE;

  /** For the threads that a run starts, and for the JVM, which dies if malloc fails. */
  private static final long KEPT_BYTES = 256 << 20;

  /** A run maps three times its memory limit, and the JVM about half of what is allowed. */
  private static final int ADDRESSES_PER_MEMORY = 10;

  private static final long LIMIT = read("/proc/self/limits", "Max address space", UNLIMITED);

  private AddressSpace() {}

  public static boolean isLimited() {
    return LIMIT != UNLIMITED;
  }

  /** Returns a memory limit for the runs of this process that leaves enough addresses. */
  public static long suitableMemory() {
    return LIMIT / ADDRESSES_PER_MEMORY;
  }

  /** Returns how many more addresses a run may map. */
  public static long spareBytes() {
    return isLimited()
        ? Math.max(0, LIMIT - KEPT_BYTES - (read("/proc/self/status", "VmSize:", 0) << 10))
        : UNLIMITED;
  }

  /** Returns the first number after a label in one of Linux's tables. */
  private static long read(String file, String label, long otherwise) {
    try (BufferedReader in = new BufferedReader(new FileReader(file, StandardCharsets.UTF_8))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.startsWith(label)) {
          String word = new StringTokenizer(line.substring(label.length())).nextToken();
          return word.equals("unlimited") ? otherwise : Long.parseLong(word);
        }
      }
      return otherwise;
    } catch (IOException | NumberFormatException unknown) {
      return otherwise;
    }
  }
}
