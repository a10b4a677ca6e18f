package org.weftsim.command.source;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the comments in Java source. */
final class JavaComments {
  /** Literals are matched too, since what looks like a comment inside one is none. */
  private static final Pattern COMMENT_OR_LITERAL =
      Pattern.compile(
          String.join(
              "|",
              "(//[^\\n]*+|/\\*.*?\\*/)",
              "\"{3}(?:\\\\.|(?!\"{3}).)*+\"{3}",
              "\"(?:\\\\.|[^\"\\n])*+\"",
              "'(?:\\\\.|[^'\\n])*+'"),
          Pattern.DOTALL);

  private JavaComments() {}

  /** Returns a source with nothing left of its comments but their line ends. */
  static String remove(String source) {
    return COMMENT_OR_LITERAL
        .matcher(source)
        .replaceAll(
            match ->
                match.group(1) == null
                    ? Matcher.quoteReplacement(match.group())
                    : match.group().replaceAll("[^\\n]+", ""));
  }
}
