package org.weftsim.weaver.classes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;

/** Searches class files for names. Every run does so, and this costs less than parsing them. */
public final class ClassNames {
  private ClassNames() {}

  /** Returns the names in a class file that begin in some way, perhaps with repeats. */
  public static List<String> startingWith(String prefix, byte[] classFile) {
    String text = new String(classFile, ISO_8859_1);
    List<String> names = new ArrayList<>();
    for (int at = text.indexOf(prefix); at >= 0; at = text.indexOf(prefix, at + 1)) {
      // Whatever follows a name in a class file is punctuation or a control character.
      int end = at + prefix.length();
      while (end < text.length() && isInName(text.charAt(end))) {
        end++;
      }
      names.add(text.substring(at, end));
    }
    return names;
  }

  private static boolean isInName(char letter) {
    return Character.isLetterOrDigit(letter) || letter == '$' || letter == '/' || letter == '_';
  }
}
