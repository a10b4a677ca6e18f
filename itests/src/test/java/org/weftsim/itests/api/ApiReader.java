package org.weftsim.itests.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/**
 * Lists the API in class files. It reads them through the compiler, and so sees what a user's
 * source sees, with generics and inherited members.
 */
final class ApiReader {
  private final SortedMap<String, Set<String>> facts = new TreeMap<>();
  private final JavacTask task;

  private ApiReader(JavacTask task) {
    this.task = task;
  }

  /** Lists the API of this build. */
  static Listing read() throws IOException {
    return read(System.getProperty("java.class.path"));
  }

  static Listing read(String classPath) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      List<String> options = List.of("-proc:none", "-classpath", classPath);
      return new ApiReader((JavacTask) javac.getTask(null, files, null, options, null, null))
          .list();
    }
  }

  private Listing list() {
    Elements elements = task.getElements();
    for (String name : Promise.PACKAGES) {
      PackageElement found = elements.getPackageElement(name);
      if (found != null) {
        ElementFilter.typesIn(found.getEnclosedElements()).forEach(this::add);
        facts.put(name, exportOf(found));
      }
    }
    for (String name : Promise.LINKED_BY_SAVES) {
      Stream.ofNullable(elements.getTypeElement(name)).forEach(this::add);
    }
    return new Listing(facts);
  }

  /** A bundle's import stops short of the next major version. */
  private static Set<String> exportOf(PackageElement found) {
    Version version = found.getAnnotation(Version.class);
    return version == null || found.getAnnotation(Export.class) == null
        ? Set.of()
        : Set.of("exported with major version " + version.value().replaceFirst("\\..*", ""));
  }

  private void add(TypeElement type) {
    String name = type.getQualifiedName().toString();
    Set<Modifier> modifiers = type.getModifiers();
    if ((modifiers.contains(Modifier.PUBLIC) || modifiers.contains(Modifier.PROTECTED))
        && !Promise.namesInternalType(name)) {
      facts.put(name, new TypeFacts(task.getElements(), task.getTypes(), type).lines());
      ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::add);
    }
  }
}
