package org.weftsim.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the command line adds to a race.
 *
 * @param extraFlags the flags of each further contender from this build
 * @param otherBuild the {@code weft} command of a build to compare with
 */
record Lineup(List<String> extraFlags, Optional<Path> otherBuild) {
  boolean addsContenders() {
    return !extraFlags.isEmpty() || otherBuild.isPresent();
  }

  /** Returns this build under a workload's usual flags, in their order, and then the additions. */
  List<Entrant> entrants(String... usualFlags) {
    List<String> flags = new ArrayList<>(List.of(usualFlags));
    otherBuild.ifPresent(_ -> flags.add(""));
    flags.addAll(extraFlags);
    // With both --plain runs in view, a slower --plain cannot pass for a gain.
    Stream<Entrant> others =
        otherBuild.stream()
            .flatMap(
                weft ->
                    Stream.of(
                            new Entrant("other build", weft.toString(), ""),
                            new Entrant("other build, --plain", weft.toString(), "--plain"))
                        .filter(other -> flags.contains(other.flags())));
    return Stream.concat(flags.stream().distinct().map(Entrant::own), others).toList();
  }

  /** Returns the entrants as contenders, given the arguments of {@code weft run}. */
  List<Contender> contenders(String arguments, String... usualFlags) {
    return entrants(usualFlags).stream().map(entrant -> entrant.on(arguments)).toList();
  }
}
