package org.weftsim.command.source;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.weftsim.command.input.Mistakes;
import org.weftsim.command.input.TextFile;

/** Compiles a model's sources in memory, with the JDK's javac. */
final class SourceCompiler {
  private static final List<String> OPTIONS = List.of("-g", "-proc:none", "-Xlint:none");

  private final Path apiJar;

  SourceCompiler(Path apiJar) {
    this.apiJar = apiJar;
  }

  /** Returns the class files by their paths in a jar, or fails with javac's own words. */
  Map<String, byte[]> compile(List<Path> files, List<Path> libraries, Consumer<String> warnings) {
    List<Path> classPath = new ArrayList<>(libraries);
    classPath.addFirst(apiJar);
    List<Source> sources = files.stream().map(file -> new Source(file, warnings)).toList();
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StringWriter messages = new StringWriter();
    try (StandardJavaFileManager disk =
        javac.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
      disk.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      // Otherwise javac would compile any sources that it finds in the libraries.
      disk.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      ClassFiles output = new ClassFiles(disk);
      if (!javac.getTask(messages, output, null, OPTIONS, null, sources).call()) {
        String said = messages.toString().stripTrailing();
        throw Mistakes.usage("the model does not compile\n" + said + hints(said));
      }
      return output.classes;
    } catch (IOException e) {
      throw Mistakes.unreadable(apiJar, e);
    }
  }

  private static String hints(String errors) {
    StringBuilder hints = new StringBuilder();
    if (errors.contains(" does not exist")) {
      hints.append("\nName a library's jar with --lib.");
    }
    if (errors.contains("random() has protected access") || errors.contains("method random()")) {
      hints.append("\nOnly an LP's own code has random(); in build(), use Build.random().");
    }
    return hints.toString();
  }

  private static final class Source extends SimpleJavaFileObject {
    private final Path file;
    private final String text;

    Source(Path file, Consumer<String> warnings) {
      super(file.toUri(), Kind.SOURCE);
      this.file = file;
      TextFile source = TextFile.read(file);
      source.warning(JavaComments::remove).ifPresent(warnings);
      this.text = source.text();
    }

    @Override
    public String getName() {
      return file.toString();
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** As with {@code java Model.java}, a file may be called anything, such as "Model (2).java". */
    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      // These two names would make javac treat every file as the descriptor that they stand for.
      boolean descriptor = simpleName.equals("package-info") || simpleName.equals("module-info");
      return descriptor ? super.isNameCompatible(simpleName, kind) : kind == Kind.SOURCE;
    }
  }

  private static final class ClassFiles extends ForwardingJavaFileManager<JavaFileManager> {
    final Map<String, byte[]> classes = new TreeMap<>();

    ClassFiles(JavaFileManager disk) {
      super(disk);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
      String path = className.replace('.', '/') + kind.extension;
      return new SimpleJavaFileObject(sibling.toUri(), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              classes.put(path, toByteArray());
            }
          };
        }
      };
    }
  }
}
