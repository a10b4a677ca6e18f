package org.weftsim.run;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds what a user probably meant to type. */
public final class Spelling {
  private Spelling() {}

  /** Returns the valid word that is nearest to the typed one, unless none is near. */
  public static Optional<String> nearest(String typed, Collection<String> valid) {
    String given = typed.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Integer.MAX_VALUE;
    for (String word : valid) {
      String candidate = word.toLowerCase(Locale.ROOT);
      int distance = distance(given, candidate);
      int shorter = Math.min(given.length(), candidate.length());
      boolean part = shorter >= 3 && (candidate.contains(given) || given.contains(candidate));
      int allowed = Math.max(1, (Math.max(given.length(), candidate.length()) + 1) / 3);
      if ((part || distance <= allowed) && distance < least) {
        best = word;
        least = distance;
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * Returns the parameter that a user means, in any letter case and with any dashes.
   *
   * @throws RunFailure if there is none
   */
  public static String parameter(String word, Collection<String> names) {
    String typed = word.strip();
    if (names.contains(typed)) {
      return typed;
    }
    List<String> alike = names.stream().filter(name -> loose(name).equals(loose(typed))).toList();
    if (alike.size() == 1) {
      return alike.getFirst();
    }
    String known =
        names.isEmpty() ? "The model has none" : "The model has: " + String.join(", ", names);
    String hint = nearest(typed, names).map(name -> "; did you mean '" + name + "'? ").orElse(". ");
    throw new RunFailure(RunFailure.Kind.USAGE, "unknown parameter '" + typed + "'" + hint + known);
  }

  /** Says that there is no such thing of a kind, and names the nearest one that there is. */
  public static String unknown(String kind, String word, Collection<String> known) {
    String hint = nearest(word, known).map(near -> "; did you mean '" + near + "'?").orElse("");
    return "there is no " + kind + " '" + word + "'" + hint;
  }

  /** Returns what all spellings of a name have in common. */
  public static String loose(String name) {
    return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
  }

  /** Counts insertions, deletions, changes and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
