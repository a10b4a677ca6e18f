package org.weftsim.run;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A parameter's value as a user types it. A list is {@code [a, b]}, or just {@code a,b}. */
public final class ParameterText {
  private ParameterText() {}

  /** Returns the text that sets a parameter to a value. */
  public static String of(@Nullable Object value) {
    return switch (value) {
      case Enum<?> constant -> constant.name();
      case List<?> list ->
          list.stream().map(ParameterText::ofItem).collect(Collectors.joining(", ", "[", "]"));
      case null, default -> String.valueOf(value);
    };
  }

  /**
   * Returns the texts of a list's items, less their quotes.
   *
   * @throws IllegalArgumentException that says what to type
   */
  public static List<String> items(String list) {
    List<String> items = split(list);
    String first = items.getFirst();
    if (items.size() == 1 && first.startsWith("[") && first.endsWith("]")) {
      items = split(first.substring(1, first.length() - 1));
    }
    if (items.equals(List.of(""))) {
      return List.of();
    } else if (items.contains("")) {
      throw new IllegalArgumentException("an item is empty; write a list as in [1, 2, 4]");
    }
    return items.stream()
        .map(item -> CommaList.isQuoted(item) ? item.substring(1, item.length() - 1) : item)
        .toList();
  }

  private static List<String> split(String list) {
    return CommaList.split(list, IllegalArgumentException::new);
  }

  private static String ofItem(@Nullable Object item) {
    String text = of(item);
    if (item instanceof List || text.matches("(?!\\s)[^,\"'()\\[\\]{}]+(?<!\\s)")) {
      return text;
    }
    return CommaList.isQuoted('"' + text + '"') ? '"' + text + '"' : "'" + text + "'";
  }
}
