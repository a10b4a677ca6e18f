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
record ExtraContenders(List<String> extraFlags, Optional<Path> otherBuild) {
  boolean addsContenders() {
    return !extraFlags.isEmpty() || otherBuild.isPresent();
  }

  /** Returns this build under a workload's usual flags, in their order, and then the additions. */
  List<BuildVariant> variants(String... usualFlags) {
    List<String> flags = new ArrayList<>(List.of(usualFlags));
    otherBuild.ifPresent(_ -> flags.add(""));
    flags.addAll(extraFlags);
    // With both --plain runs in view, a slower --plain cannot pass for a gain.
    Stream<BuildVariant> others =
        otherBuild.stream()
            .flatMap(
                weft ->
                    Stream.of(
                            new BuildVariant("other build", weft.toString(), ""),
                            new BuildVariant("other build, --plain", weft.toString(), "--plain"))
                        .filter(other -> flags.contains(other.flags())));
    return Stream.concat(flags.stream().distinct().map(BuildVariant::own), others).toList();
  }

  /** Returns the variants as contenders, given the arguments of {@code weft run}. */
  List<Contender> contenders(String arguments, String... usualFlags) {
    return variants(usualFlags).stream().map(variant -> variant.on(arguments)).toList();
  }
}
