package org.weftsim.ccall;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.RunFailure;

/** Builds shared objects with the machine's C compiler: {@code $CC}, or else {@code cc}. */
final class CCompiler {
  private static final String OUTPUT = "weft-output.so";

  /** Without contraction, arithmetic rounds as it is written on every processor. */
  private static final List<String> FLAGS =
      List.of(
          "-O2",
          "-g",
          "-fPIC",
          "-shared",
          "-ffp-contract=off",
          "-fstack-clash-protection",
          "-Werror=implicit-function-declaration",
          "-Wl,-z,now,-z,relro,-Bsymbolic",
          "-I.");

  private CCompiler() {}

  /**
   * Returns the code, from the cache if it is there.
   *
   * @param files sources and headers by their relative paths, in a fixed order
   * @param names those to compile, if they end in {@code .c}
   */
  static byte[] build(String what, Map<String, byte[]> files, List<String> names, String... flags) {
    String chosen = System.getenv().getOrDefault("CC", "").strip();
    List<String> command =
        new ArrayList<>(List.of((chosen.isEmpty() ? "cc" : chosen).split("\\s+", -1)));
    command.addAll(FLAGS);
    command.addAll(List.of(flags));
    names.stream()
        .filter(name -> name.endsWith(".c"))
        .forEach(name -> command.add(name.matches("[-@].*") ? "./" + name : name));
    command.addAll(List.of("-o", OUTPUT, "-lm"));
    return BuildCache.get(command, files, () -> compile(what, command, files));
  }

  private static byte[] compile(String what, List<String> command, Map<String, byte[]> files) {
    try (ScratchFolder folder = new ScratchFolder()) {
      files.forEach(folder::write);
      List<String> words = new ArrayList<>(command);
      // The same sources then give the same bytes, wherever they were built.
      words.add("-fdebug-prefix-map=" + folder.path() + "=.");
      Process compiler = start(words, folder);
      String said = new String(compiler.getInputStream().readAllBytes(), UTF_8);
      if (compiler.onExit().join().exitValue() != 0) {
        if (said.contains(DiskFailures.NO_SPACE)) {
          throw DiskFailures.inTempFolder(new IOException(DiskFailures.NO_SPACE));
        }
        throw new RunFailure(
            RunFailure.Kind.USAGE, what + " does not compile\n" + said.stripTrailing());
      }
      return Files.readAllBytes(folder.path().resolve(OUTPUT));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Process start(List<String> command, ScratchFolder folder) {
    try {
      return new ProcessBuilder(command)
          .directory(folder.path().toFile())
          .redirectErrorStream(true)
          .start();
    } catch (IOException e) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "a model that calls C needs a C compiler, and '"
              + command.getFirst()
              + "' cannot be run; install one (on Debian: gcc and libc6-dev), or name it in CC",
          e);
    }
  }
}
