package org.weftsim.jit;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.AttributedElement;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Writes the JVM's flags for the annotated classes in the jars on the class path. */
public final class JitOptions {
  /** The JVM has no flag that stops at the quick compiler, but the other gives up at this limit. */
  private static final Map<String, String> COMMANDS =
      Map.of(
          DontInline.class.descriptorString(), "dontinline,%s",
          AlwaysInline.class.descriptorString(), "inline,%s",
          DontOptimize.class.descriptorString(), "MaxNodeLimit,%s,1");

  private JitOptions() {}

  /** Takes the file to write. */
  public static void main(String[] arguments) throws IOException {
    Set<String> flags = new TreeSet<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (entry.endsWith(".jar")) {
        addFlagsOfJar(entry, flags);
      }
    }
    if (flags.isEmpty()) {
      throw new IllegalStateException("no jar on the class path has an annotation for the JIT");
    }
    List<String> lines = new ArrayList<>(flags);
    lines.addFirst("# Made by the build, from the annotations of org.weftsim.jit in the source.");
    Files.write(Path.of(arguments[0]), lines);
  }

  private static void addFlagsOfJar(String jar, Set<String> flags) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().startsWith("org/weftsim/") && entry.getName().endsWith(".class")) {
          try (InputStream in = zip.getInputStream(entry)) {
            flags.addAll(flagsOf(in.readAllBytes()));
          }
        }
      }
    }
  }

  static List<String> flagsOf(byte[] classFile) {
    ClassModel type = ClassFile.of().parse(classFile);
    String prefix = type.thisClass().asInternalName().replace('/', '.') + "::";
    return Stream.concat(
            flagsOf(type, prefix + "*"),
            type.methods().stream()
                .flatMap(method -> flagsOf(method, prefix + method.methodName().stringValue())))
        .toList();
  }

  private static Stream<String> flagsOf(AttributedElement element, String pattern) {
    return element.findAttribute(Attributes.runtimeInvisibleAnnotations()).stream()
        .flatMap(attribute -> attribute.annotations().stream())
        .flatMap(
            annotation -> Stream.ofNullable(COMMANDS.get(annotation.className().stringValue())))
        .map(command -> "-XX:CompileCommand=" + command.formatted(pattern));
  }
}
