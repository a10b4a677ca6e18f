package org.weftsim.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Splits a text at the commas that are outside brackets and quotes. */
public final class CommaList {
  private CommaList() {}

  /** Returns the items, stripped of blanks. Any bracket closes any other, as in {@code [0,1)}. */
  public static List<String> split(String list, Function<String, RuntimeException> refusal) {
    List<String> items = new ArrayList<>();
    int start = 0;
    int depth = 0;
    int at = 0;
    while (at < list.length()) {
      char sign = list.charAt(at);
      if (opensQuote(list, at)) {
        int end = endOfQuote(list, at);
        // A single one may be an apostrophe.
        if (end < 0 && sign == '"') {
          throw refusal.apply("a quote is not closed in " + list.substring(start).strip());
        }
        at = Math.max(at, end);
      } else if ("([{".indexOf(sign) >= 0) {
        depth++;
      } else if (")]}".indexOf(sign) >= 0 && depth > 0) {
        depth--;
      } else if (sign == ',' && depth == 0) {
        items.add(list.substring(start, at).strip());
        start = at + 1;
      }
      at++;
    }
    String last = list.substring(start).strip();
    if (depth > 0) {
      throw refusal.apply(
          "a bracket is not closed in " + last + "; close it, or put its value in quotes");
    }
    items.add(last);
    return items;
  }

  /** Returns whether one pair of quotes encloses a whole item. */
  public static boolean isQuoted(String item) {
    return !item.isEmpty() && opensQuote(item, 0) && endOfQuote(item, 0) == item.length() - 1;
  }

  /** The marks in {@code O'Brien} and {@code 5"} belong to their words. */
  private static boolean opensQuote(String text, int at) {
    return (text.charAt(at) == '"' || text.charAt(at) == '\'') && !isInWord(text, at - 1);
  }

  /** Returns where the quote that opens at a place closes, or -1. */
  private static int endOfQuote(String text, int open) {
    int end = open;
    do {
      end = text.indexOf(text.charAt(open), end + 1);
    } while (end >= 0 && isInWord(text, end + 1));
    return end;
  }

  private static boolean isInWord(String text, int at) {
    return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
  }
}
