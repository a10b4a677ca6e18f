package org.weftsim.exam;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** What {@code weft run} has given inside a test's framework. */
public final class WeftRun {
  /** Each value of the JSON, by its pointer. */
  private final Map<String, String> values = new LinkedHashMap<>();

  private WeftRun(Path json) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(json.toFile())) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
        }
      }
    }
  }

  /**
   * Runs a model to its end.
   *
   * @param words those after {@code weft run}
   * @throws AssertionError if the run fails; it has said why on stderr
   */
  public static WeftRun of(BundleContext context, String... words) throws IOException {
    Path json = Files.createTempFile("weft-exam", ".json");
    try {
      String[] all =
          Stream.concat(Stream.of("run", "--json=" + json), Stream.of(words))
              .toArray(String[]::new);
      int exitCode = command(context).applyAsInt(all);
      if (exitCode != 0) {
        throw new AssertionError(
            "'weft run " + String.join(" ", words) + "' has exited with " + exitCode);
      }
      return new WeftRun(json);
    } finally {
      Files.deleteIfExists(json);
    }
  }

  /** Returns 16 hex digits over the key and target of every event. */
  public String digest() {
    return Objects.requireNonNull(values.get("/digest"));
  }

  /**
   * Returns the values under a path of the JSON, as text, by the rest of their paths. So {@code
   * values("plugins")} has each role's plugin, and {@code values("stretches/1/figures")} the
   * figures after the first swap.
   */
  public Map<String, String> values(String path) {
    String prefix = "/" + path + "/";
    Map<String, String> under = new LinkedHashMap<>();
    values.forEach(
        (pointer, text) -> {
          if (pointer.startsWith(prefix)) {
            under.put(pointer.substring(prefix.length()), text);
          }
        });
    return under;
  }

  @SuppressWarnings("unchecked") // The service property stands for the type argument.
  private static ToIntFunction<String[]> command(BundleContext context) {
    try {
      for (ServiceReference<?> reference :
          context.getServiceReferences(ToIntFunction.class, "(weft.command=main)")) {
        if (context.getService(reference) instanceof ToIntFunction<?> command) {
          return (ToIntFunction<String[]>) command;
        }
      }
    } catch (InvalidSyntaxException e) {
      throw new AssertionError(e);
    }
    throw new AssertionError("this framework has no Weft; configure it with WeftExam.options");
  }
}
