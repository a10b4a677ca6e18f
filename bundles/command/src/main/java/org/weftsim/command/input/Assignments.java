package org.weftsim.command.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads words of the form {@code NAME=VALUE}. */
public final class Assignments {
  private Assignments() {}

  /** Returns the values by name. Of two for one name, the later counts. */
  public static Map<String, String> read(String option, List<String> words) {
    LinkedHashMap<String, String> values = new LinkedHashMap<>();
    for (String word : words) {
      int equals = word.indexOf('=');
      if (equals <= 0) {
        throw Mistakes.usage(option + " takes NAME=VALUE, not '" + word + "'");
      }
      values.putLast(word.substring(0, equals).strip(), word.substring(equals + 1));
    }
    return values;
  }
}
