package org.weftsim.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Measures ordinary models against {@code --plain}, and compares their results with a release. */
record CaseTable(
    int rounds, double scale, ExtraContenders extras, Launcher launcher, PrintStream out) {
  /** Runs a {@code weft run} command, and returns what it writes to {@code --json}. */
  interface Launcher {
    JsonNode run(List<String> command) throws IOException, InterruptedException;
  }

  void print(List<Case> cases) throws IOException, InterruptedException {
    row("Case", "Contender", "Million events a second", "Speed over --plain", "Modes");
    row("---", "---", "---", "---", "---");
    Set<String> departures = new LinkedHashSet<>();
    try {
      for (Case each : cases) {
        race(each, departures);
      }
    } finally {
      printVerdict(departures);
    }
  }

  private void race(Case raced, Set<String> departures) throws IOException, InterruptedException {
    List<BuildVariant> variants = extras.variants("--plain", "");
    List<Contender> contenders = new ArrayList<>();
    List<ModeShares> modes = new ArrayList<>();
    for (BuildVariant variant : variants) {
      ModeShares shares = new ModeShares();
      modes.add(shares);
      contenders.add(
          new Contender(
              variant.name() + " on " + raced.name(),
              () -> {
                JsonNode outcome = launcher.run(variant.command(raced.arguments(scale)));
                shares.add(outcome);
                compareWithRelease(raced, outcome, departures);
                return sampleOf(outcome);
              }));
    }
    List<Race.Standing> standings = new Race(contenders).run(rounds);
    for (int i = 0; i < standings.size(); i++) {
      Race.Standing standing = standings.get(i);
      row(raced.name(), variants.get(i).name(), standing.rate(), standing.ratio(), modes.get(i));
    }
  }

  /** All results must agree, but they can fill pages, so a hash stands for them. */
  static Sample sampleOf(JsonNode outcome) {
    return new Sample(
        outcome.required("events").asLong(),
        "%s, digest %s and results that hash to %08x"
            .formatted(
                outcome.requiredAt("/results/checksum").asText(),
                outcome.required("digest").asText(),
                outcome.required("results").toString().hashCode()),
        outcome.required("seconds").asDouble());
  }

  private void compareWithRelease(Case raced, JsonNode outcome, Set<String> departures) {
    String digest = outcome.required("digest").asText();
    String checksum = outcome.requiredAt("/results/checksum").asText();
    if (scale == 1 && !(digest.equals(raced.digest()) && checksum.equals(raced.checksum()))) {
      departures.add(
          "%s gave digest %s and checksum %s, but the release gave %s and %s."
              .formatted(raced.name(), digest, checksum, raced.digest(), raced.checksum()));
    }
  }

  /** A departure is no failure, because {@code Math} may round otherwise on another processor. */
  private void printVerdict(Set<String> departures) {
    if (scale != 1) {
      out.println("\nThe digests were not compared with the release's, which are for --scale 1.");
    } else if (!departures.isEmpty()) {
      out.println("\nNOT THE RELEASED RESULTS. Only another make of processor excuses that.");
      departures.forEach(out::println);
    }
  }

  private void row(Object name, Object contender, Object rate, Object ratio, Object modes) {
    out.printf("| %-24s | %-20s | %-25s | %-25s | %s |%n", name, contender, rate, ratio, modes);
  }
}
