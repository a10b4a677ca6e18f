package org.weftsim.mpi;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import jdk.internal.misc.Signal;

/**
 * The launcher's terminal, which it can lend to rank 0. Through mpirun a rank has only pipes, and
 * so no prompt, no editing and no Ctrl-C of its own.
 */
record Terminal(String device) {
  /** What a terminal tells the processes of its own session, and no others. */
  static final List<String> SIGNALS = List.of("INT", "WINCH");

  /** Returns the one that both stdin and stdout are, if they are one. */
  @SuppressWarnings("SystemConsoleNull") // On JDK 25 there is none unless both ends are terminals.
  static Optional<Terminal> ofThisProcess() {
    if (System.console() == null) {
      return Optional.empty();
    }
    try {
      Process tty =
          new ProcessBuilder("tty").redirectInput(ProcessBuilder.Redirect.INHERIT).start();
      String name = new String(tty.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      return Optional.of(name).filter(_ -> name.startsWith("/")).map(Terminal::new);
    } catch (IOException noSuchProgram) {
      return Optional.empty();
    }
  }

  /** Returns the words that make the command after them read and write this terminal. */
  List<String> prefix() {
    return List.of("/bin/sh", "-c", "exec \"$@\" <>\"$0\" >&0 2>&0", device);
  }

  /** Gives the names of its signals to an action, in place of their usual effect. */
  static void divertSignals(Consumer<String> action) {
    SIGNALS.forEach(name -> Signal.handle(new Signal(name), _ -> action.accept(name)));
  }

  /** Acts as if this process had got a signal. */
  static void raise(String name) {
    try {
      Signal.raise(new Signal(name));
    } catch (IllegalArgumentException unhandled) {
      // Nothing here cares for that signal at the moment.
    }
  }
}
