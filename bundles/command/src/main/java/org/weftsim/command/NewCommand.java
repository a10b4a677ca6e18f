package org.weftsim.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.run.Screen;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.RunFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft new}. */
@Command(
    name = "new",
    description = "Start a Maven project for a model or a plugin.",
    customSynopsis = "weft new NAME [--plugin]",
    mixinStandardHelpOptions = true,
    sortOptions = false)
final class NewCommand implements Runnable {
  @Parameters(arity = "0..1", paramLabel = "NAME", description = "A new or empty folder.")
  @Nullable Path folder;

  @Option(names = "--plugin", description = "Start a plugin, not a model.")
  boolean plugin;

  private final Path home;
  private final String version;
  private final Screen screen;

  NewCommand(Path home, String version, Screen screen) {
    this.home = home;
    this.version = version;
    this.screen = screen;
  }

  @Override
  public void run() {
    Path target = folder;
    if (target == null) {
      throw Mistakes.usage("new needs a name, as in 'weft new clinic'");
    }
    Map<String, String> words = ProjectNames.of(target, plugin ? "Saving" : "Model", version);
    Deque<Path> created = new ArrayDeque<>();
    try {
      requireEmpty(target);
      Path templates = home.resolve("templates").resolve(plugin ? "plugin" : "model");
      for (Path template : filesIn(templates)) {
        String name = templates.relativize(template).toString().replaceFirst("\\.template$", "");
        create(
            target.resolve(fill(name, words)),
            fill(Files.readString(template), words).getBytes(UTF_8),
            created);
      }
      for (Path file : filesIn(home.resolve("repository"))) {
        create(target.resolve(home.relativize(file)), Files.readAllBytes(file), created);
      }
    } catch (IOException e) {
      // Half a project would not build, and would be in the way of the next try.
      created.forEach(path -> path.toFile().delete());
      throw new RunFailure(
          DiskFailures.kind(e), "cannot create " + target + ": " + DiskFailures.reason(e), e);
    }
    screen.print("Created " + target + "; " + target.resolve("README.md") + " says how to run it.");
  }

  private static void requireEmpty(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      try (Stream<Path> entries = Files.list(target)) {
        if (entries.anyMatch(entry -> !entry.endsWith(".git"))) {
          throw Mistakes.usage("the folder " + target + " is not empty; choose another name");
        }
      }
    } else if (Files.exists(target)) {
      throw Mistakes.usage(target + " is a file; choose another name");
    }
  }

  private static List<Path> filesIn(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    } catch (IOException e) {
      throw Mistakes.unreadable(folder, e);
    }
  }

  /** Notes the file and its new folders first, in the order in which they can be removed. */
  private static void create(Path file, byte[] content, Deque<Path> created) throws IOException {
    List<Path> missing = new ArrayList<>();
    for (Path path = file;
        path != null && Files.notExists(path, NOFOLLOW_LINKS);
        path = path.getParent()) {
      missing.add(path);
    }
    missing.reversed().forEach(created::push);
    Files.createDirectories(file.resolveSibling(""));
    Files.write(file, content);
  }

  private static String fill(String template, Map<String, String> words) {
    String text = template;
    for (Map.Entry<String, String> word : words.entrySet()) {
      text = text.replace("@" + word.getKey() + "@", word.getValue());
    }
    return text;
  }
}
