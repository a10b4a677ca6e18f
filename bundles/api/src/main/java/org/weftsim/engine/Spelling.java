package org.weftsim.engine;

import java.util.Collection;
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
