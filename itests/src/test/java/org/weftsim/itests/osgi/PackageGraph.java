package org.weftsim.itests.osgi;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which packages use which, among some compiled classes. */
record PackageGraph(Set<String> packages, List<Use> uses) {
  /** A class in a descriptor or a generic signature. */
  private static final Pattern IN_DESCRIPTOR = Pattern.compile("L((?:\\w+/)+[\\w$]+)[;<]");

  /** One class names another, of another package. */
  record Use(String user, String used) {
    String from() {
      return packageOf(user);
    }

    String to() {
      return packageOf(used);
    }

    @Override
    public String toString() {
      return user + " uses " + used;
    }
  }

  /** Reads the classes that Maven has compiled for a bundle. */
  static PackageGraph ofBundle(Path bundle) throws IOException {
    List<byte[]> classes = new ArrayList<>();
    try (Stream<Path> files = Files.walk(bundle.resolve("target/classes/org/weftsim"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).sorted().toList()) {
        classes.add(Files.readAllBytes(file));
      }
    }
    return of(classes);
  }

  /** Reads class files. What they use of any other package is left out. */
  static PackageGraph of(List<byte[]> classFiles) {
    List<ClassModel> classes = classFiles.stream().map(ClassFile.of()::parse).toList();
    Set<String> packages = new TreeSet<>();
    classes.forEach(model -> packages.add(packageOf(nameOf(model.thisClass()))));
    List<Use> uses =
        classes.stream()
            .flatMap(PackageGraph::usesOf)
            .filter(use -> packages.contains(use.to()) && !use.to().equals(use.from()))
            .toList();
    return new PackageGraph(packages, uses);
  }

  /** Returns the uses that lie on a cycle of packages. */
  List<Use> cycles() {
    return uses.stream().filter(use -> reaches(use.to(), use.from())).toList();
  }

  private boolean reaches(String start, String goal) {
    Set<String> seen = new HashSet<>(List.of(start));
    Deque<String> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      String from = open.pop();
      for (Use use : uses) {
        if (use.from().equals(from) && seen.add(use.to())) {
          open.push(use.to());
        }
      }
    }
    return seen.contains(goal);
  }

  private static Stream<Use> usesOf(ClassModel model) {
    Set<String> named = new TreeSet<>();
    for (PoolEntry entry : model.constantPool()) {
      if (entry instanceof ClassEntry type && type.asSymbol().isClassOrInterface()) {
        named.add(nameOf(type));
      } else if (entry instanceof Utf8Entry text) {
        IN_DESCRIPTOR
            .matcher(text.stringValue())
            .results()
            .forEach(match -> named.add(match.group(1).replace('/', '.')));
      }
    }
    return named.stream().map(used -> new Use(nameOf(model.thisClass()), used));
  }

  private static String nameOf(ClassEntry type) {
    return type.asInternalName().replace('/', '.');
  }

  private static String packageOf(String className) {
    return className.substring(0, className.lastIndexOf('.'));
  }
}
