package org.weftsim.itests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftsim.itests.harness.CompiledModel;

/** Models that use third-party jars. */
class LibraryTest {
  private static final String SUMS =
      """
      package sums;

      public class Sums {
        public enum Way { UP, DOWN }
        static int calls;
        public double total;

        public Sums add(double[] values, java.util.function.DoubleUnaryOperator map) {
          for (double value : values) total += map.applyAsDouble(value);
          return this;
        }
        public static void rotate(double[] values) {
          double first = values[0];
          System.arraycopy(values, 1, values, 0, values.length - 1);
          values[values.length - 1] = first;
        }
        public static int count() { return ++calls; }
        public static long stamp() { return System.nanoTime(); }
      }
      """;

  /** It uses Weft's API, and so is woven with the model. */
  private static final String PARTS =
      """
      package parts;

      public abstract class Counting<E> extends org.weftsim.model.Lp<E> {
        public final org.weftsim.model.Tally seen = new org.weftsim.model.Tally();
      }
      """;

  private static final String MODEL =
      """
      import org.weftsim.model.*;
      import sums.Sums;

      public class User implements Model {
        static Node[] nodes;
        static int builds;
        record Hop(double value) {}

        static class Node extends parts.Counting<Hop> {
          final double[] recent = new double[4];
          %s
          protected void start() { after(0, new Hop(id())); }
          protected void on(Hop hop) {
            Sums.rotate(recent);
            recent[0] = hop.value() + Sums.Way.DOWN.hashCode() %% 7;
            seen.add(new Sums().add(recent, x -> x + now()).total);
            %s
            send(nodes[random().nextInt(6)], random().nextExponential(), new Hop(seen.mean() %% 5));
          }
        }

        public void build() {
          builds = Sums.count();
          nodes = new Node[6];
          java.util.Arrays.setAll(nodes, i -> new Node());
        }
        public void report(Results results) {
          results.put("seen", nodes[0].seen);
          results.put("builds", builds);
        }
        public double until() { return 300; }
      }
      """;

  @TempDir Path folder;

  @BeforeEach
  void packLibraries() throws IOException {
    Files.createDirectory(folder.resolve("my libs"));
    pack("sums.jar", SUMS);
    pack("parts.jar", PARTS);
    Files.writeString(folder.resolve("User.java"), MODEL.formatted("", ""));
  }

  @Test
  void eventsThatCallALibraryRollBack() {
    Weft weft = new Weft(folder);
    JsonNode plain = weft.outcome("run", "User.java", "--lib=my libs", "--plain");
    JsonNode checked =
        weft.outcome("run", "User.java", "--lib=my libs", "--workers=3", "--check=1");

    assertThat(checked.at("/stats/undoneEvents").asLong()).isPositive();
    assertThat(checked.get("digest")).isEqualTo(plain.get("digest"));
    assertThat(checked.get("results")).isEqualTo(plain.get("results"));
  }

  @Test
  void eachReplicationGetsALibraryWithFreshStatics() {
    Weft.Exit exit =
        new Weft(folder).call("experiment", "User.java", "--lib=my libs", "--replications=4");

    assertThat(exit.succeeded().out()).containsPattern("builds +4 +1 +0\n");
  }

  @Test
  void whatALibraryCannotUndoIsRefused() throws IOException {
    Weft weft = new Weft(folder);
    weft.call("run", "User.java").failed(2, "does not exist", "--lib");
    Files.writeString(
        folder.resolve("User.java"), MODEL.formatted("Sums kept;", "Sums.count(); Sums.stamp();"));

    weft.call("run", "User.java", "--lib=my libs")
        .failed(2, "static fields do not roll back", "wall clock");
  }

  private void pack(String name, String source) throws IOException {
    try (var jar = new JarOutputStream(Files.newOutputStream(folder.resolve("my libs/" + name)))) {
      for (Map.Entry<String, byte[]> type : CompiledModel.ofSource(source).classes().entrySet()) {
        jar.putNextEntry(new JarEntry(type.getKey().replace('.', '/') + ".class"));
        jar.write(type.getValue());
      }
    }
  }
}
