package org.weftsim.report.explain;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weftsim.report.explain.Explanation.Kind;

/** All causes that a trace has met, numbered from 0. */
final class Causes {
  private final List<Cause> all = new ArrayList<>();
  private final Map<Kind, Map<String, Cause>> byName = new EnumMap<>(Kind.class);

  /** Returns a cause, which is new the first time. */
  Cause of(Kind kind, String name) {
    Map<String, Cause> known = byName.computeIfAbsent(kind, _ -> new HashMap<>());
    Cause cause = known.get(name);
    if (cause == null) {
      cause = new Cause(all.size(), kind, name);
      known.put(name, cause);
      all.add(cause);
    }
    return cause;
  }

  List<Cause> all() {
    return all;
  }
}
