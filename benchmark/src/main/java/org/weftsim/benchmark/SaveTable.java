package org.weftsim.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Times the saving of 1 GB of linked buffers against writing 1 GB to the same disk. */
final class SaveTable {
  private static final Path FILE = Path.of("benchmark/target/save.bin");
  private static final String RUN =
      "./weft run memory --set=lps=64 --set=kb=16384 --until=0 --memory=4g --save=" + FILE;
  private static final String WRITE =
      "env LC_ALL=C dd if=/dev/zero bs=1M count=1024 conv=fsync of=" + FILE;
  private static final Pattern SAVED = Pattern.compile("weft: saved .* in ([0-9.]+) s;");
  private static final Pattern WRITTEN = Pattern.compile("copied, ([0-9.]+) s");

  private SaveTable() {}

  static void print(int rounds) throws IOException, InterruptedException {
    double[] saves = new double[rounds];
    double[] writes = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      saves[round] = seconds(RUN, SAVED);
      writes[round] = seconds(WRITE, WRITTEN);
    }
    System.out.println("seconds to save 1 GB of state: " + Spread.of(DoubleStream.of(saves)));
    System.out.println("seconds to write 1 GB: " + Spread.of(DoubleStream.of(writes)));
    System.out.println(
        "ratio: " + Spread.of(IntStream.range(0, rounds).mapToDouble(i -> saves[i] / writes[i])));
  }

  private static double seconds(String command, Pattern timing)
      throws IOException, InterruptedException {
    try {
      String output = Contender.outputOf(List.of(command.split(" ")));
      Matcher found = timing.matcher(output);
      if (!found.find()) {
        throw new IOException(command + " gave no time:\n" + output);
      }
      return Double.parseDouble(found.group(1));
    } finally {
      Files.deleteIfExists(FILE);
    }
  }
}
