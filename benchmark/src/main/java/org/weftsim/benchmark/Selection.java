package org.weftsim.benchmark;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.weftsim.benchmark.Benchmark.Workload;

/** What the names on the command line ask for: workloads, and cases, which share one table. */
record Selection(List<Workload> workloads, List<Case> cases) {
  /** The name for every case. */
  static final String ALL_CASES = "workloads";

  private static final List<Workload> WITH_EXTRAS =
      List.of(Workload.A, Workload.B, Workload.C, Workload.PCS);

  /**
   * Reads the names. That of a workload means the workload, even if a case begins with it. No name
   * means all that the extras can join.
   *
   * @throws IllegalArgumentException if a name is unknown, or its workload would ignore the extras
   */
  static Selection of(List<String> names, List<Case> known, ExtraContenders extras) {
    List<Workload> allowed = extras.addsContenders() ? WITH_EXTRAS : List.of(Workload.values());
    if (names.isEmpty()) {
      return new Selection(allowed, known);
    }
    List<Workload> workloads = new ArrayList<>();
    Set<Case> cases = new LinkedHashSet<>();
    for (String name : names) {
      Optional<Workload> workload =
          Stream.of(Workload.values())
              .filter(each -> each.name().equalsIgnoreCase(name))
              .findFirst();
      if (workload.isEmpty()) {
        cases.addAll(casesFor(name.toLowerCase(Locale.ROOT), known));
      } else if (allowed.contains(workload.get())) {
        workloads.add(workload.get());
      } else {
        throw new IllegalArgumentException(
            "--flags and --against apply to A, B, C, pcs and the cases, but not to " + name);
      }
    }
    return new Selection(workloads, List.copyOf(cases));
  }

  private static List<Case> casesFor(String name, List<Case> known) {
    List<Case> cases =
        known.stream()
            .filter(each -> name.equals(ALL_CASES) || each.name().startsWith(name))
            .toList();
    if (cases.isEmpty()) {
      throw new IllegalArgumentException(
          "no workload or case is called %s; --help lists the workloads, and the cases are %s"
              .formatted(name, known.stream().map(Case::name).collect(joining(", "))));
    }
    return cases;
  }
}
