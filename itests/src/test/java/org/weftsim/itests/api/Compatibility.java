package org.weftsim.itests.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the changes to an API that break code written against its release. */
final class Compatibility {
  private Compatibility() {}

  /** Returns a sentence for each such change. */
  static List<String> breaks(Listing released, Listing current) {
    List<String> breaks = new ArrayList<>();
    released
        .facts()
        .forEach(
            (name, before) -> {
              Set<String> now = current.facts().get(name);
              if (now == null) {
                breaks.add(name + " is gone, or no longer public");
              } else {
                breaks.addAll(losses(name, before, now));
                breaks.addAll(harmfulGains(name, before, now));
              }
            });
    return breaks;
  }

  private static List<String> losses(String name, Set<String> before, Set<String> now) {
    return before.stream()
        .filter(line -> !now.contains(line) && !now.contains(relaxed(line)))
        .map(line -> name + " has lost or changed: " + line)
        .toList();
  }

  private static List<String> harmfulGains(String name, Set<String> before, Set<String> now) {
    List<String> known = before.stream().map(Compatibility::relaxed).toList();
    List<String> breaks = new ArrayList<>();
    for (String line : now) {
      if (before.contains(line) || !isInherited(line)) {
        continue;
      }
      if (line.contains(" abstract ") && before.contains(Listing.EXTENSIBLE)) {
        breaks.add(name + " has a new abstract method, which users' subtypes lack: " + line);
      } else if (Promise.CLOSED.contains(name) && !known.contains(relaxed(line))) {
        breaks.add(name + " has a new member, which could clash with a model's own: " + line);
      }
    }
    return breaks;
  }

  private static boolean isInherited(String line) {
    return line.matches("(public|protected) .*") && !line.contains(" new(");
  }

  /** To stop being abstract or final takes nothing from users. */
  private static String relaxed(String line) {
    return line.replaceFirst("\\b(abstract|final) ", "");
  }
}
