package org.weftsim.itests.api;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * An API as text: the name of each package or type, and indented below it what code may rely on.
 *
 * @param facts the lines of each package or type, by its name
 */
record Listing(SortedMap<String, Set<String>> facts) {
  /** The line of a type that users may implement or extend. */
  static final String EXTENSIBLE = "open to subtypes";

  private static final String INDENT = "  ";

  static Listing parse(String text) {
    SortedMap<String, Set<String>> facts = new TreeMap<>();
    Set<String> lines = new LinkedHashSet<>();
    for (String line : text.lines().toList()) {
      if (line.startsWith(INDENT)) {
        lines.add(line.strip());
      } else if (!line.isBlank() && !line.startsWith("#")) {
        lines = facts.computeIfAbsent(line, _ -> new LinkedHashSet<>());
      }
    }
    return new Listing(facts);
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, Set<String>> entry : facts.entrySet()) {
      text.append('\n').append(entry.getKey()).append('\n');
      entry.getValue().forEach(line -> text.append(INDENT).append(line).append('\n'));
    }
    return text.toString();
  }
}
