package org.weftsim.benchmark;

import java.util.ArrayList;
import java.util.List;

/**
 * A build of Weft with some flags, which becomes a contender once it is given a workload.
 *
 * @param weft the path of the build's command
 * @param flags words for {@code weft run}, which hold no space of their own
 */
record BuildVariant(String name, String weft, String flags) {
  /** Returns this checkout's build. */
  static BuildVariant own(String flags) {
    return new BuildVariant(flags.isBlank() ? "default flags" : flags, "./weft", flags);
  }

  List<String> command(String arguments) {
    List<String> command = new ArrayList<>(List.of(weft, "run"));
    command.addAll(List.of((arguments + " " + flags).strip().split("\\s+")));
    return command;
  }

  Contender on(String arguments) {
    return Contender.weft(name, command(arguments));
  }
}
