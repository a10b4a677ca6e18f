package org.weftsim.command.input;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weftsim.run.Spelling;

/** Reads the properties file of {@code --params}. */
public final class ParameterFile {
  /** Blanks of any script, which editors leave and nobody sees. */
  private static final Pattern PADDING =
      Pattern.compile("^[\\h\\x1A]++|(?<![\\h\\x1A])[\\h\\x1A]++$");

  private static final Pattern DRIVE = Pattern.compile("(?<![\\w\\\\])[A-Za-z]:\\\\[tnrf]");
  private static final int LONGEST_NAME = 1000;

  private ParameterFile() {}

  /** Returns the file's values by name, in its order. */
  public static Map<String, String> read(Path file, Consumer<String> warnings) {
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
    TextFile source = TextFile.read(file);
    String text = source.text();
    checkBackslashes(file, withoutComments(text));
    source.warning(ParameterFile::withoutComments).ifPresent(warnings);
    try {
      parser.load(new StringReader(text));
    } catch (IllegalArgumentException e) {
      throw Mistakes.usage(file + " has a \\u without four hex digits; write a backslash as \\\\");
    } catch (IOException e) {
      throw Mistakes.unreadable(file, e);
    }
    return values;
  }

  /**
   * Fails if a file's values set one parameter in two spellings, and differently.
   *
   * @param parameters the model's names, since it may have both {@code n} and {@code N}. Learning
   *     them takes a load of the model, so they are asked for only if two names are alike.
   */
  public static void checkSpellings(
      Path file, Map<String, String> values, Supplier<List<String>> parameters) {
    if (values.keySet().stream().map(Spelling::loose).distinct().count() == values.size()) {
      return;
    }
    List<String> known = parameters.get();
    Map<String, Map.Entry<String, String>> firstLines = new HashMap<>();
    for (Map.Entry<String, String> line : values.entrySet()) {
      String name = Spelling.parameter(line.getKey(), known);
      Map.Entry<String, String> first = firstLines.putIfAbsent(name, line);
      if (first != null && !first.getValue().equals(line.getValue())) {
        throw Mistakes.usage(
            "%s sets %s twice, as %s to '%s' and as %s to '%s'; keep one"
                .formatted(
                    file, name, first.getKey(), first.getValue(), line.getKey(), line.getValue()));
      }
    }
  }

  /** Empties the lines that are comments. One that goes on from the line before is none. */
  private static String withoutComments(String text) {
    StringBuilder kept = new StringBuilder();
    boolean continued = false;
    for (String line : (Iterable<String>) text.lines().map(String::stripLeading)::iterator) {
      if (continued || !(line.startsWith("#") || line.startsWith("!"))) {
        kept.append(line);
        continued = line.replace("\\\\", "").endsWith("\\");
      }
      kept.append('\n');
    }
    return kept.toString();
  }

  /** Properties would drop a backslash that escapes nothing, and put a tab in {@code C:\temp}. */
  private static void checkBackslashes(Path file, String text) {
    int number = 0;
    for (String line : (Iterable<String>) text.lines()::iterator) {
      number++;
      boolean stray = DRIVE.matcher(line).find();
      for (int at = line.indexOf('\\'); at >= 0; at = line.indexOf('\\', at + 2)) {
        stray |= at + 1 < line.length() && "tnrfu\\=:#! \t\"'".indexOf(line.charAt(at + 1)) < 0;
      }
      if (stray) {
        throw Mistakes.usage(
            file + ":" + number + ": a backslash begins an escape here; write a backslash as \\\\");
      }
    }
  }

  private static void add(Path file, String name, String value, Map<String, String> values) {
    if (name.isEmpty() && value.isEmpty()) {
      return;
    }
    if (name.length() > LONGEST_NAME) {
      throw Mistakes.usage(
          file + " has a name of over " + LONGEST_NAME + " characters; each line is NAME = VALUE");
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
