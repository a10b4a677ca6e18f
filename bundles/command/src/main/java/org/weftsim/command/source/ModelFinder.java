package org.weftsim.command.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.weftsim.command.input.Mistakes;
import org.weftsim.run.Spelling;

/** Finds what the word MODEL stands for. */
public final class ModelFinder {
  private static final String FORMS =
      "MODEL is a name that 'weft models' lists, a .java file, a folder of sources or a jar";

  private final BundledModels bundled;
  private final SourceCompiler compiler;

  /** Takes the models that run by name, and the jar that sources are compiled against. */
  public ModelFinder(BundledModels bundled, Path apiJar) {
    this.bundled = bundled;
    this.compiler = new SourceCompiler(apiJar);
  }

  /**
   * Returns the model, compiled if need be. A bundled name wins over a folder of that name.
   *
   * @param jars third-party jars, and folders of them
   */
  public ModelJar find(String word, List<Path> jars, Consumer<String> warnings) {
    Libraries libraries = new Libraries(jars);
    List<String> names = new ArrayList<>();
    for (BundledModels.Entry entry : bundled.list()) {
      if (entry.name().equalsIgnoreCase(word)) {
        return ModelJar.read(entry.name(), entry.jar(), libraries);
      }
      names.add(entry.name());
    }
    Path path = Path.of(word);
    if (word.isEmpty() || Files.notExists(path)) {
      String none =
          names.isEmpty()
              ? "\n"
                  + "No model is bundled; the framework property weft.home names the folder that"
                  + " holds 'models'."
              : "";
      names.addAll(neighbours(path));
      throw Mistakes.usage(Spelling.unknown("model", word, names) + "\n" + FORMS + none);
    }
    if (Files.isDirectory(path)) {
      String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
      Map<String, byte[]> classes =
          compiler.compile(sourcesUnder(path), libraries.paths(), warnings);
      return ModelJar.of(name, CFiles.addTo(classes, path), libraries);
    }
    if (hasExtension(path, ".java")) {
      Map<String, byte[]> classes = compiler.compile(List.of(path), libraries.paths(), warnings);
      return ModelJar.of(ModelJar.stem(path), CFiles.addTo(classes, path), libraries);
    }
    if (hasExtension(path, ".jar")) {
      return ModelJar.read(ModelJar.stem(path), path, libraries);
    }
    throw Mistakes.usage("cannot run " + word + ": " + FORMS);
  }

  private static List<Path> sourcesUnder(Path folder) {
    List<Path> sources;
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      sources = files.filter(file -> isSource(folder, file)).sorted().toList();
    } catch (IOException e) {
      throw Mistakes.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw Mistakes.usage("cannot read all of " + folder + ": " + e.getMessage());
    }
    if (sources.isEmpty()) {
      throw Mistakes.usage("the folder " + folder + " holds no .java file");
    }
    return sources;
  }

  /** Editors, archivers and version control keep their copies of sources under hidden names. */
  private static boolean isSource(Path folder, Path file) {
    return hasExtension(file, ".java")
        && Files.isRegularFile(file)
        && !file.endsWith("module-info.java")
        && !("/" + folder.relativize(file)).contains("/.");
  }

  /** Returns the models beside a missing file, as the user would have typed them. */
  private static List<String> neighbours(Path missing) {
    try (Stream<Path> files = Files.list(missing.resolveSibling(""))) {
      return files
          .filter(file -> hasExtension(file, ".java") || hasExtension(file, ".jar"))
          .map(Path::toString)
          .sorted()
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  private static boolean hasExtension(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
