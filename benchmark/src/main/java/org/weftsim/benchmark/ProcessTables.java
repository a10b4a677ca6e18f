package org.weftsim.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;

/** The races of models in the style of processes. */
record ProcessTables(double scale) {
  private static final String BREWERY = "itests/src/test/resources/process/Brewery.java";
  private static final String SIMPY = "benchmark/src/main/python/brewery.py";
  private static final String MODELS = "benchmark/src/main/resources/processes/";
  private static final String PLANTS = "512";

  /** SimPy's cost for each keg does not change over a run, so it gets a shorter one. */
  private static final double SIMPY_SHARE = 0.025;

  /** Races the brewery, in kegs a second, since an event is not the same thing in SimPy. */
  Race brewery() throws IOException, InterruptedException {
    double until = 20_000 * scale;
    JsonNode simPy = simPy(until * SIMPY_SHARE).required("results");
    JsonNode weft = weft(until * SIMPY_SHARE, "--plain").required("results");
    if (!weft.equals(simPy)) {
      throw new IOException("Weft gave " + weft + ", but SimPy gave " + simPy);
    }
    JsonNode whole = weft(until, "--plain");
    return new Race(
        List.of(
            new Contender("--plain", () -> kegs(weft(until, "--plain"))),
            new Contender("default", () -> kegs(weft(until, ""))),
            new Contender(
                "SimPy", () -> stretched(kegs(simPy(until * SIMPY_SHARE)), kegs(whole)))));
  }

  /** Races holds against the same events written by hand, in one mode. */
  Race holds(String flags) {
    String rest = " --until=" + 20_000 * scale + " " + flags;
    return new Race(
        List.of(
            Contender.weft("events", MODELS + "Steps.java" + rest),
            Contender.weft("hold", MODELS + "Holds.java" + rest),
            Contender.weft("hold, interruptible", MODELS + "Holds.java --set=named=true" + rest)));
  }

  private static JsonNode weft(double until, String flags)
      throws IOException, InterruptedException {
    return Contender.json(
        "%s --set=plants=%s --until=%s %s".formatted(BREWERY, PLANTS, until, flags));
  }

  private static JsonNode simPy(double until) throws IOException, InterruptedException {
    try {
      return new ObjectMapper()
          .readTree(Contender.outputOf(List.of(SIMPY, Double.toString(until), PLANTS)));
    } catch (IOException e) {
      throw new IOException(
          e.getMessage() + "It needs SimPy 3 or later, which is Debian's python3-simpy3.", e);
    }
  }

  private static Sample kegs(JsonNode outcome) {
    return new Sample(
        outcome.requiredAt("/results/kegs").asLong(),
        outcome.required("results").toString(),
        outcome.required("seconds").asDouble());
  }

  /** Returns a whole run at the rate of a part of it. */
  private static Sample stretched(Sample part, Sample whole) {
    return new Sample(whole.events(), whole.checksum(), whole.events() / part.rate());
  }
}
