package org.weftsim.weaver.standin;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Stands for the JDK's methods that return an object whose class is copied. */
public final class Makers {
  private Makers() {}

  public static List<String> readAllLines(Path path) throws IOException {
    return new ArrayList<>(Files.readAllLines(path));
  }

  public static List<String> readAllLines(Path path, Charset charset) throws IOException {
    return new ArrayList<>(Files.readAllLines(path, charset));
  }

  public static IntSummaryStatistics summaryStatistics(IntStream numbers) {
    return numbers.collect(
        IntSummaryStatistics::new, IntSummaryStatistics::accept, IntSummaryStatistics::combine);
  }

  public static LongSummaryStatistics summaryStatistics(LongStream numbers) {
    return numbers.collect(
        LongSummaryStatistics::new, LongSummaryStatistics::accept, LongSummaryStatistics::combine);
  }

  public static DoubleSummaryStatistics summaryStatistics(DoubleStream numbers) {
    return numbers.collect(
        DoubleSummaryStatistics::new,
        DoubleSummaryStatistics::accept,
        DoubleSummaryStatistics::combine);
  }
}
