package org.weftsim.run;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds what a user means by a word, among a fixed set. */
final class Choices {
  private Choices() {}

  static <T> T named(T[] all, Function<T, String> wordOf, String kind, String typed) {
    List<String> words = Stream.of(all).map(wordOf).toList();
    int index = words.indexOf(typed.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new RunFailure(
          RunFailure.Kind.USAGE,
          "%s\nThe %ss are %s."
              .formatted(Spelling.unknown(kind, typed, words), kind, String.join(", ", words)));
    }
    return all[index];
  }
}
