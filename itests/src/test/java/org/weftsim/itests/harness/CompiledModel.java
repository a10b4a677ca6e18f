package org.weftsim.itests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Multimap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.weftsim.model.Model;
import org.weftsim.run.Program;
import org.weftsim.run.ProgramSource;
import org.weftsim.run.StateLocation;
import org.weftsim.weaver.load.Programs;

/**
 * A model's class files. Each source is compiled once, and can be loaded for any number of runs.
 */
public final class CompiledModel {
  private static final Pattern PUBLIC_TYPE =
      Pattern.compile(
          "public\\s+(?:final\\s+|abstract\\s+)?(?:class|record|enum|interface)\\s+(\\w+)");
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final StandardJavaFileManager FILES = openFiles();
  private static final Map<String, CompiledModel> COMPILED = new HashMap<>();

  private final Map<String, byte[]> classes;

  private CompiledModel(Map<String, byte[]> classes) {
    this.classes = classes;
  }

  /** Compiles one source file, which is named after its first public type. */
  public static synchronized CompiledModel ofSource(String source) {
    return COMPILED.computeIfAbsent(source, CompiledModel::compile);
  }

  /** Compiles a test resource, as in {@code examples/Phold.java}. */
  public static CompiledModel ofResource(String path) {
    return ofSource(resource(path));
  }

  /** Reads the classes that Maven has compiled for a bundled model, as in {@code robots}. */
  public static CompiledModel bundled(String name) {
    Path root = Path.of("../models", name, "target/classes");
    Map<String, byte[]> classes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        String path = root.relativize(file).toString();
        classes.put(path.replace(".class", "").replace('/', '.'), Files.readAllBytes(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new CompiledModel(classes);
  }

  /** Returns the class files by binary name. */
  public Map<String, byte[]> classes() {
    return Collections.unmodifiableMap(classes);
  }

  /** Verifies and weaves the model for one run. */
  public Program load(StateLocation mode) {
    return programs().load(mode);
  }

  /** Verifies the model, for runs that may load it more than once. */
  public ProgramSource programs() {
    return Programs.open(classes, CompiledModel.class.getClassLoader());
  }

  /** Begins to describe a run of the model. */
  public Trial trial() {
    return new Trial(this);
  }

  /** Returns the text of a test resource. */
  public static String resource(String path) {
    try (InputStream in = CompiledModel.class.getResourceAsStream("/" + path)) {
      return new String(Objects.requireNonNull(in, path).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compiles a source that will not come again, and keeps nothing of it. */
  public static synchronized CompiledModel compile(String source) {
    Matcher type = PUBLIC_TYPE.matcher(source);
    URI name = URI.create("string:///" + (type.find() ? type.group(1) : "Source") + ".java");
    Map<String, byte[]> classes = new TreeMap<>();
    DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
    List<JavaFileObject> sources = List.of(SimpleJavaFileObject.forSource(name, source));
    if (!JAVAC
        .getTask(null, writingTo(classes), errors, List.of("-g", "-proc:none"), null, sources)
        .call()) {
      throw new AssertionError("the test's model does not compile: " + errors.getDiagnostics());
    }
    return new CompiledModel(classes);
  }

  private static JavaFileManager writingTo(Map<String, byte[]> classes) {
    return new ForwardingJavaFileManager<>(FILES) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("bytes:///" + name), kind) {
          @Override
          public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
              @Override
              public void close() {
                classes.put(name, toByteArray());
              }
            };
          }
        };
      }
    };
  }

  private static StandardJavaFileManager openFiles() {
    StandardJavaFileManager files = JAVAC.getStandardFileManager(null, Locale.ROOT, UTF_8);
    try {
      Path api = jarOf(Model.class);
      files.setLocationFromPaths(
          StandardLocation.CLASS_PATH, List.of(api, jarOf(Multimap.class), jarOf(IntList.class)));
    } catch (IOException | URISyntaxException e) {
      throw new AssertionError("the model API is on the class path", e);
    }
    return files;
  }

  private static Path jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
