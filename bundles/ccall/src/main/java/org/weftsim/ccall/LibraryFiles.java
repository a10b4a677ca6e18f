package org.weftsim.ccall;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.NativeCall;
import org.weftsim.run.RunFailure;

/** Finds a library's files among a model's resources, with the headers that they include. */
final class LibraryFiles {
  private static final Pattern INCLUDE = Pattern.compile("#\\s*include\\s*[\"<]([^\">\n\0]+)[\">]");

  private final Class<?> user;
  private final List<String> paths = new ArrayList<>();
  private final Map<String, byte[]> contents = new TreeMap<>();

  LibraryFiles(NativeCall.Library library) {
    this.user = library.user();
    library.files().forEach(name -> paths.add(locate(name)));
  }

  /** Returns the paths of the files that the model has named. */
  List<String> paths() {
    return paths;
  }

  /** Returns the shared object, which may have to be compiled. */
  byte[] code() {
    if (paths.getFirst().endsWith(".so")) {
      return Objects.requireNonNull(contents.get(paths.getFirst()));
    }
    contents.put(CRuntime.HEADER, CRuntime.file(CRuntime.HEADER));
    paths.forEach(this::addIncludes);
    String[] searched =
        paths.stream().map(path -> "-I./" + sibling(path, "")).distinct().toArray(String[]::new);
    return CCompiler.build(String.join(", ", paths), contents, paths, searched);
  }

  private String locate(String name) {
    for (Class<?> type = user; type != null; type = type.getSuperclass()) {
      // The last is Object, and the root is tried in its place.
      String path = sibling(type == Object.class ? "" : type.getName().replace('.', '/'), name);
      if (contents.containsKey(path) || add(path)) {
        return path;
      }
    }
    throw new RunFailure(
        RunFailure.Kind.USAGE,
        "the model has no file '%s'; put it beside the source of %s, or in its jar"
            .formatted(name, user.getName()));
  }

  /** Whatever the model does not have is left to the compiler, which knows the system's. */
  private void addIncludes(String path) {
    Matcher include =
        INCLUDE.matcher(new String(Objects.requireNonNull(contents.get(path)), ISO_8859_1));
    List<String> origins = new ArrayList<>(paths);
    origins.addAll(List.of(path, ""));
    while (include.find()) {
      for (String origin : origins) {
        String header = sibling(origin, include.group(1));
        if (!contents.containsKey(header) && add(header)) {
          addIncludes(header);
        }
      }
    }
  }

  private static String sibling(String path, String name) {
    return Path.of(path).resolveSibling(name).normalize().toString();
  }

  private boolean add(String path) {
    byte[] content = path.startsWith("/") || path.startsWith("../") ? null : read(path);
    if (content != null) {
      contents.put(path, content);
    }
    return content != null;
  }

  private byte @Nullable [] read(String path) {
    try (InputStream in = user.getResourceAsStream("/" + path)) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new RunFailure(
          RunFailure.Kind.USAGE, "cannot read the model's " + path + ": " + e.getMessage(), e);
    }
  }
}
