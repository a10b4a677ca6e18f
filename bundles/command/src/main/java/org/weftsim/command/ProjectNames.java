package org.weftsim.command;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import org.weftsim.run.Role;

/** Turns any folder's name into names that Maven and Java accept. */
final class ProjectNames {
  private static final Pattern WORD = Pattern.compile("[A-Za-z0-9]+");

  private ProjectNames() {}

  /** Returns what fills the templates of a plugin. */
  static Map<String, String> ofPlugin(Path folder, Role role, String version) {
    String service = role.service().substring(role.service().lastIndexOf('.') + 1);
    Map<String, String> words = new HashMap<>(of(folder, service, version));
    words.put("role", role.word());
    words.put("Service", service);
    // Only C code meets a detect plugin; the other model gives every other role work.
    words.put(
        "model",
        role == Role.DETECT
            ? "heat --until 10"
            : "robots --set cells=64 --set robots=16 --until 100");
    return words;
  }

  /**
   * Returns what fills the templates. The class's name ends with its kind, so it hides no other.
   */
  static Map<String, String> of(Path folder, String kind, String version) {
    String typed = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    String unaccented = Normalizer.normalize(typed, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    List<String> words = WORD.matcher(unaccented).results().map(MatchResult::group).toList();
    String name = (words.isEmpty() ? kind : String.join("-", words)).toLowerCase(Locale.ROOT);
    StringBuilder camel = new StringBuilder();
    words.forEach(
        word -> camel.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length()));
    String stem = camel.toString().replaceFirst(kind + "$", "");
    String className = (SourceVersion.isIdentifier(stem) ? stem : "My" + stem) + kind;
    String last = name.replace("-", "");
    String packageName = "com.example." + (SourceVersion.isName(last) ? last : "my" + last);
    return Map.of(
        "name", name,
        "Class", className,
        "package", packageName,
        "folder", packageName.replace('.', '/'),
        "version", version);
  }
}
