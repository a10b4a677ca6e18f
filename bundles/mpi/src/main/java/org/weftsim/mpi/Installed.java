package org.weftsim.mpi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the programs and libraries of the MPIs on this machine. */
record Installed(Map<String, String> environment, boolean macOs) {
  /** The variable that names the launcher for {@code --ranks}. */
  static final String LAUNCHER = "WEFT_MPIRUN";

  /** The variable that names the library that a rank loads. */
  static final String LIBRARY = "WEFT_MPI_LIBRARY";

  static final String HOW_TO_INSTALL = "install Open MPI or MPICH, as in 'apt install openmpi-bin'";

  static Installed here() {
    return new Installed(System.getenv(), System.getProperty("os.name", "").startsWith("Mac"));
  }

  /** Returns the launcher that the user has named, or else the first on the PATH. */
  Optional<Path> launcher() {
    Optional<String> named = variable(LAUNCHER);
    return named.isPresent() ? program(named.get()) : program("mpirun", "mpiexec");
  }

  /** Returns a program by its path, or the first on the PATH that has one of some names. */
  Optional<Path> program(String... names) {
    Stream<Path> candidates =
        names[0].contains("/")
            ? Stream.of(Path.of(names[0]).toAbsolutePath())
            : folders("PATH").flatMap(folder -> Stream.of(names).map(folder::resolve));
    return candidates
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /**
   * Returns the libraries that may suit a launcher, the likeliest first. Conda and Homebrew keep
   * theirs beside the launcher, where the system's loader does not look.
   */
  List<String> libraries(Launch.Starter starter) {
    Optional<String> named = variable(LIBRARY);
    if (named.isPresent()) {
      return List.of(named.get());
    }
    List<String> openMpi = List.of(fileName("mpi", 40));
    List<String> mpich =
        List.of(fileName("mpi", 12), fileName("mpich", 12), fileName("mpi_gnu", 12));
    List<String> names =
        switch (starter) {
          case OPEN_MPI -> openMpi;
          case PMI -> Stream.concat(mpich.stream(), openMpi.stream()).toList();
          case PMIX, NONE -> Stream.concat(openMpi.stream(), mpich.stream()).toList();
        };
    Stream<String> found =
        Stream.concat(folders("LD_LIBRARY_PATH"), launcher().flatMap(Installed::libFolder).stream())
            .flatMap(folder -> names.stream().map(folder::resolve))
            .filter(Files::exists)
            .map(Path::toString);
    // Open MPI speaks PMI only if it was built to, so there it is the last resort.
    return Stream.concat(found, names.stream())
        .sorted(
            Comparator.comparing(
                name -> starter == Launch.Starter.PMI && name.endsWith(openMpi.getFirst())))
        .toList();
  }

  private String fileName(String name, int version) {
    return "lib" + name + (macOs ? "." + version + ".dylib" : ".so." + version);
  }

  private static Optional<Path> libFolder(Path launcher) {
    try {
      return Optional.ofNullable(launcher.toRealPath().getParent())
          .map(bin -> bin.resolveSibling("lib"));
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  private Stream<Path> folders(String variable) {
    return variable(variable).stream()
        .flatMap(list -> Stream.of(list.split(":")))
        .filter(folder -> !folder.isEmpty())
        .map(Path::of);
  }

  /** Returns a variable that is set and not empty. */
  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }
}
