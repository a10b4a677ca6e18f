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
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.run.Screen;
import org.weftsim.run.DiskFailures;
import org.weftsim.run.Role;
import org.weftsim.run.RunFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft new}. */
@Command(
    name = "new",
    description = "Start a Maven project for a model or a plugin.",
    customSynopsis = "weft new NAME [--plugin[=ROLE]]",
    mixinStandardHelpOptions = true,
    sortOptions = false)
final class NewCommand implements Runnable {
  private static final String USUAL_ROLE = "saving";

  /** Keeps the word after a bare {@code --plugin} for the name, if no other word could be that. */
  static final class NameOrRole implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The type is picocli's choice.
    public boolean preprocess(
        Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      if (" ".equals(info.get("separator"))
          && rest.size() == 1
          && ((NewCommand) command.userObject()).folder == null) {
        rest.push(USUAL_ROLE);
      }
      return false;
    }
  }

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "A new or empty folder.")
  @Nullable Path folder;

  @Option(
      names = "--plugin",
      arity = "0..1",
      fallbackValue = USUAL_ROLE,
      paramLabel = "ROLE",
      preprocessor = NameOrRole.class,
      description =
          "Start a plugin, not a model: scheduler, gvt, checkpoint, saving (the default), detect,"
              + " ecs, sync or grouplog.")
  @Nullable String plugin;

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
    Role role = plugin == null ? null : Role.named(plugin);
    Map<String, String> words =
        role == null
            ? ProjectNames.of(target, "Model", version)
            : ProjectNames.ofPlugin(target, role, version);
    Deque<Path> created = new ArrayDeque<>();
    try {
      requireEmpty(target);
      for (String kind :
          role == null ? List.of("model") : List.of("plugin", "roles/" + role.word())) {
        Path templates = home.resolve("templates").resolve(kind);
        for (Path template : filesIn(templates)) {
          String name = templates.relativize(template).toString().replaceFirst("\\.template$", "");
          create(
              target.resolve(fill(name, words)),
              fill(Files.readString(template), words).getBytes(UTF_8),
              created);
        }
      }
      copy("repository", target, created);
      if (role != null) {
        // The test in Felix needs a Weft, and the project is to build on any machine.
        copy("bundles", target.resolve("weft"), created);
        copy("models", target.resolve("weft"), created);
      }
    } catch (IOException e) {
      // Half a project would not build, and would be in the way of the next try.
      created.forEach(path -> path.toFile().delete());
      throw new RunFailure(
          DiskFailures.kind(e), "cannot create " + target + ": " + DiskFailures.reason(e), e);
    }
    screen.print("Created " + target + "; " + target.resolve("README.md") + " says how to run it.");
  }

  private void copy(String part, Path target, Deque<Path> created) throws IOException {
    for (Path file : filesIn(home.resolve(part))) {
      create(target.resolve(home.relativize(file)), Files.readAllBytes(file), created);
    }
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
    // Some templates are the sources of a bundled plugin, as they are.
    String text = template.replaceFirst("^package org\\.weftsim\\..*;", "package @package@;");
    for (Map.Entry<String, String> word : words.entrySet()) {
      text = text.replace("@" + word.getKey() + "@", word.getValue());
    }
    return text;
  }
}
