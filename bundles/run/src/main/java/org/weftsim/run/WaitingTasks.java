package org.weftsim.run;

import java.io.PrintStream;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.weftsim.engine.LpBase;
import org.weftsim.engine.TaskHost;

/** Words which tasks wait, for what and where, the same way in both engines. */
public final class WaitingTasks {
  private static final int MOST_INSPECTED = 100;
  private static final int MOST_IN_MESSAGE = 8;

  /** The tasks that wait for the same thing at the same line. */
  private static final class Alike {
    final String wait;
    final int firstLp;
    int lastLp;
    int lps = 1;
    long tasks;

    Alike(String wait, int lp) {
      this.wait = wait;
      this.firstLp = lp;
      this.lastLp = lp;
    }

    void add(int lp) {
      tasks++;
      lps += lp == lastLp ? 0 : 1;
      lastLp = lp;
    }

    String text() {
      String others = lps == 1 ? "" : " and " + count(lps - 1, "other");
      return tasks + " in LP " + firstLp + others + ", for " + wait;
    }
  }

  private WaitingTasks() {}

  /** Returns an LP's tasks as if they were fields. */
  public static Map<String, String> toInspect(LpBase<?> lp) {
    return shown(lp, MOST_INSPECTED);
  }

  /** Returns the lines that follow the failure of an LP, each after a line break. */
  static String inFailure(LpBase<?> lp) {
    StringBuilder text = new StringBuilder();
    shown(lp, MOST_IN_MESSAGE)
        .forEach((task, wait) -> text.append("\n  ").append(task).append(": ").append(wait));
    return text.toString();
  }

  /** Says how many tasks wait and where, if a run has drained while some do. */
  public static void noteEnd(
      Outcome.Reason reason, int lps, IntFunction<LpBase<?>> lp, PrintStream err) {
    if (reason != Outcome.Reason.DRAINED) {
      return;
    }
    Map<String, Alike> groups = new LinkedHashMap<>();
    for (int id = 0; id < lps && lp.apply(id) instanceof TaskHost host; id++) {
      for (int slot = 0; slot < host.weft$slots(); slot++) {
        String task = host.weft$describe(slot);
        if (task != null) {
          int here = id;
          String wait = task.lines().limit(2).collect(Collectors.joining(" at "));
          groups.computeIfAbsent(wait, _ -> new Alike(wait, here)).add(id);
        }
      }
    }
    if (!groups.isEmpty()) {
      err.print(note(groups.values()));
    }
  }

  private static String note(Collection<Alike> groups) {
    long tasks = groups.stream().mapToLong(group -> group.tasks).sum();
    StringBuilder text = new StringBuilder("weft: note: the run drained with ");
    text.append(count(tasks, "task")).append(" waiting:\n");
    groups.stream()
        .sorted(Comparator.comparingLong(group -> -group.tasks))
        .limit(MOST_IN_MESSAGE)
        .forEach(group -> text.append("  ").append(group.text()).append('\n'));
    if (groups.size() > MOST_IN_MESSAGE) {
      text.append("  and at ")
          .append(count(groups.size() - MOST_IN_MESSAGE, "more place"))
          .append('\n');
    }
    return text.toString();
  }

  private static Map<String, String> shown(LpBase<?> lp, int most) {
    Map<String, String> shown = new LinkedHashMap<>();
    int more = 0;
    if (lp instanceof TaskHost host) {
      for (int slot = 0; slot < host.weft$slots(); slot++) {
        String task = host.weft$describe(slot);
        if (task != null && shown.size() < most) {
          shown.put("task " + slot, "waits for " + String.join("\n    at ", task.lines().toList()));
        } else if (task != null) {
          more++;
        }
      }
    }
    if (more > 0) {
      shown.put("more tasks", Integer.toString(more));
    }
    return shown;
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
