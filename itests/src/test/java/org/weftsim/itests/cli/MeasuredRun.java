package org.weftsim.itests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * A run in a process of its own, with the most memory that it has had resident. Its output may be
 * far too long to keep.
 *
 * @param observed what must be the same in every engine: the digest, and a checksum of stdout
 */
public record MeasuredRun(String observed, long peakMegabytes, JsonNode stats) {
  /** What a process may take beyond {@code --memory}, as docs/memory.md states. */
  public static final long ALLOWANCE_MEGABYTES = 300;

  private static final Path MODELS = Weft.CHECKOUT.resolve("itests/src/test/resources/memory");
  private static final int LOOK_MILLIS = 10;

  /** Runs one of the models for memory with some options. The run must succeed. */
  public static MeasuredRun of(Path folder, String model, String options)
      throws IOException, InterruptedException, ExecutionException {
    Path json = folder.resolve("measured.json");
    Path err = folder.resolve("measured.err");
    List<String> command = Weft.command("run", MODELS.resolve(model + ".java").toString());
    command.addAll(List.of(options.strip().split(" +")));
    command.add("--json=" + json);
    Process process = new Weft(folder).process(command).redirectError(err.toFile()).start();
    try {
      FutureTask<String> out = new FutureTask<>(() -> checksum(process.getInputStream()));
      Thread.ofPlatform().daemon().start(out);
      long peak = awaitPeak(process);
      if (process.isAlive() || process.exitValue() != 0 || peak == 0) {
        throw new AssertionError(command + " failed or hung:\n" + Files.readString(err, UTF_8));
      }
      JsonNode outcome = Weft.json(json);
      Files.delete(json);
      Files.delete(err);
      return new MeasuredRun(
          "digest " + outcome.required("digest").asText() + ", " + out.get(),
          peak,
          outcome.required("stats"));
    } finally {
      process.destroyForcibly();
    }
  }

  private static String checksum(InputStream out) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(out, new CRC32C())) {
      long bytes = in.transferTo(OutputStream.nullOutputStream());
      return "%d bytes of output with checksum %x".formatted(bytes, in.getChecksum().getValue());
    }
  }

  /** Linux keeps the peak, but only while the process lives. */
  private static long awaitPeak(Process process) throws InterruptedException {
    Path status = Path.of("/proc/" + process.pid() + "/status");
    long deadline = System.nanoTime() + 2 * Weft.PATIENCE.toNanos();
    long peak = 0;
    while (!process.waitFor(LOOK_MILLIS, TimeUnit.MILLISECONDS) && System.nanoTime() < deadline) {
      peak = Math.max(peak, peakSoFar(status));
    }
    return peak;
  }

  private static long peakSoFar(Path status) {
    try {
      return Files.readAllLines(status).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) >> 10)
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }
}
