package org.weftsim.command.input;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the properties file of {@code --params}. */
public final class ParameterFile {
  /** Blanks of any script, which editors leave and nobody sees. */
  private static final Pattern PADDING = Pattern.compile("^[\\h\\x1A]++|(?<!\\h)[\\h\\x1A]++$");

  private ParameterFile() {}

  /** Returns the file's values by name, in its order. */
  public static Map<String, String> read(Path file) {
    Map<String, String> values = new LinkedHashMap<>();
    // Properties would lose the order, and keep the last of two values without a word.
    Properties parser =
        new Properties() {
          @Override
          public synchronized @Nullable Object put(Object key, Object value) {
            add(file, trim(key), trim(value), values);
            return null;
          }
        };
    String text = TextFile.read(file);
    try {
      parser.load(new StringReader(text));
    } catch (IllegalArgumentException e) {
      throw Mistakes.usage(file + " has a \\u without four hex digits; write a backslash as \\\\");
    } catch (IOException e) {
      throw Mistakes.unreadable(file, e);
    }
    return values;
  }

  private static void add(Path file, String name, String value, Map<String, String> values) {
    if (name.isEmpty() && value.isEmpty()) {
      return;
    }
    String earlier = values.put(name, value);
    if (earlier != null && !earlier.equals(value)) {
      throw Mistakes.usage(
          "%s sets %s twice, to '%s' and to '%s'; keep one".formatted(file, name, earlier, value));
    }
  }

  private static String trim(Object text) {
    return PADDING.matcher(text.toString()).replaceAll("");
  }
}
