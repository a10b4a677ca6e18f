package org.weftsim.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A simulator set up for one workload. Each trial is a new process, so warm-up counts. */
record Contender(String name, Trial trial) {
  /** One timed run. */
  interface Trial {
    Sample run() throws IOException, InterruptedException;
  }

  /** Returns a program that prints its events, checksum and seconds. */
  static Contender peer(String name, List<String> command) {
    return new Contender(
        name,
        () -> {
          String[] words = outputOf(command).strip().split(" ", -1);
          return new Sample(Long.parseLong(words[0]), words[1], Double.parseDouble(words[2]));
        });
  }

  /** Returns {@code weft run} with some arguments, which hold no space of their own. */
  static Contender weft(String name, String arguments) {
    return weft(name, List.of(("./weft run " + arguments).split(" ")));
  }

  /** Returns a {@code weft run} command. */
  static Contender weft(String name, List<String> command) {
    return new Contender(name, () -> outcomeOf(command));
  }

  /** Returns what {@code weft run} writes to {@code --json}, given its arguments. */
  static JsonNode json(String arguments) throws IOException, InterruptedException {
    return json(List.of(("./weft run " + arguments).split(" ")));
  }

  private static Sample outcomeOf(List<String> command) throws IOException, InterruptedException {
    JsonNode outcome = json(command);
    return new Sample(
        outcome.required("events").asLong(),
        outcome.requiredAt("/results/checksum").asText(),
        outcome.required("seconds").asDouble());
  }

  /** Returns what a {@code weft run} command writes to {@code --json}. */
  static JsonNode json(List<String> command) throws IOException, InterruptedException {
    Path file = Files.createTempFile("weft-benchmark", ".json");
    try {
      List<String> words = new ArrayList<>(command);
      words.add("--json=" + file);
      outputOf(words);
      return new ObjectMapper().readTree(file.toFile());
    } finally {
      Files.delete(file);
    }
  }

  static String outputOf(List<String> command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + output);
    }
    return output;
  }
}
