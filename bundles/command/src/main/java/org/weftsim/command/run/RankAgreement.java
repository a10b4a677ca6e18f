package org.weftsim.command.run;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.source.ModelJar;
import org.weftsim.run.MathBits;
import org.weftsim.run.Mode;
import org.weftsim.run.Network;
import org.weftsim.run.RunFailure;
import org.weftsim.run.Settings;
import org.weftsim.save.SaveFile;

/**
 * Makes sure that all ranks run the same thing. Workers, memory and files may differ, since they
 * change no result and each rank has its own.
 */
final class RankAgreement {
  private static final int LONGEST_SHOWN = 200;
  private static final String MATH = "Math";

  private final Network network;
  private final Map<String, String> terms = new LinkedHashMap<>();

  /** Takes the terms that hold for any run. */
  RankAgreement(Network network, String release) {
    this.network = network;
    terms.put("the release of Weft", release);
    // The JDK's generators and its Math are part of what a model computes.
    terms.put("the JDK", Integer.toString(Runtime.version().feature()));
    terms.put(MATH, MathBits.name());
  }

  /** The same with those of a run that each rank has read from its own command. */
  RankAgreement(
      Network network, String release, ModelJar jar, Settings settings, RunOptions options) {
    this(network, release);
    terms.put("the model", "one whose classes hash to " + hash(jar.bytes()));
    terms.put("the parameters", new TreeMap<>(settings.parameters()).toString());
    terms.put(
        "--until",
        settings.until().isPresent() ? Double.toString(settings.until().getAsDouble()) : "none");
    terms.put("--seed", Long.toString(settings.seed()));
    terms.put("--check", settings.check().isPresent() ? "a seed" : "none");
    terms.put("--mode", settings.plan().mode().map(Mode::word).orElse("none"));
    terms.put("the plugins", new TreeMap<>(settings.plugins()).toString());
    terms.put("--tune", new TreeMap<>(options.plugins.tuning()).toString());
    terms.put("--swap", options.swap.toString());
    terms.put(
        "--trace",
        options.keep.trace == null
            ? "none"
            : options.keep.traceLps + " at " + options.keep.traceTime);
    terms.put("--csv", options.keep.csv == null ? "none" : "a folder");
    terms.put(
        "the save",
        settings
            .attachment(SaveFile.class)
            .map(save -> save.savePoint().toString())
            .orElse("none"));
  }

  /** Returns once every rank has the same terms, and else throws the same failure on each. */
  void reach() {
    String verdict;
    if (network.rank() == 0) {
      verdict = hearAll();
      for (int rank = 1; rank < network.ranks(); rank++) {
        send(rank, verdict);
      }
    } else {
      send(0, String.join("\0", terms.values().stream().map(RankAgreement::shorten).toList()));
      verdict = receive().getValue();
    }
    if (!verdict.isEmpty()) {
      throw Mistakes.usage(verdict);
    }
  }

  private String hearAll() {
    TreeMap<Integer, String> differences = new TreeMap<>();
    for (int heard = 1; heard < network.ranks(); heard++) {
      Map.Entry<Integer, String> theirs = receive();
      Iterator<String> values = List.of(theirs.getValue().split("\0", -1)).iterator();
      terms.forEach(
          (name, own) -> {
            String other = values.hasNext() ? values.next() : "none";
            if (!other.equals(shorten(own))) {
              differences.putIfAbsent(
                  theirs.getKey(),
                  "the ranks disagree on %s: rank 0 has %s, and rank %d has %s; give every rank %s"
                      .formatted(name, shorten(own), theirs.getKey(), other, fix(name)));
            }
          });
    }
    return differences.isEmpty() ? "" : differences.firstEntry().getValue();
  }

  private static String fix(String term) {
    return term.equals(MATH) ? Portability.OPTION : "the same command and the same files";
  }

  private static String shorten(String value) {
    return value.length() <= LONGEST_SHOWN && value.indexOf('\0') < 0
        ? value
        : "a list that hashes to " + hash(value.getBytes(StandardCharsets.UTF_8));
  }

  private static String hash(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  private void send(int rank, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    network.send(rank, bytes, bytes.length);
  }

  private Map.Entry<Integer, String> receive() {
    List<Map.Entry<Integer, String>> came = new ArrayList<>();
    Network.Receiver receiver =
        (from, bytes, length) ->
            came.add(Map.entry(from, new String(bytes, 0, length, StandardCharsets.UTF_8)));
    for (int times = 0; !network.receive(receiver); times++) {
      if (Thread.interrupted()) {
        throw new RunFailure(RunFailure.Kind.INTERRUPTED, "interrupted");
      }
      network.pause(times);
    }
    return came.getFirst();
  }
}
