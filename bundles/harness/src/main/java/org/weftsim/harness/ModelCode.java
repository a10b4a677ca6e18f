package org.weftsim.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.attribute.EnclosingMethodAttribute;
import java.lang.classfile.attribute.InnerClassesAttribute;
import java.lang.classfile.attribute.NestHostAttribute;
import java.lang.classfile.attribute.NestMembersAttribute;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.weftsim.run.ProgramSource;
import org.weftsim.weaver.load.Programs;

/** The classes of one model, picked from a class path that also holds tests and other models. */
final class ModelCode {
  private static final Pattern TYPE_IN_DESCRIPTOR = Pattern.compile("L([\\p{L}\\p{N}_$/]+)[;<]");

  private final Class<?> model;
  private final Map<String, byte[]> classes = new TreeMap<>();

  ModelCode(Class<?> model) {
    if (Modifier.isAbstract(model.getModifiers())) {
      throw new IllegalArgumentException(model.getName() + " is abstract; name a concrete model");
    }
    this.model = model;
    ClassPath classPath = new ClassPath(model.getClassLoader());
    try {
      addUsed(classPath);
      addEnclosing(classPath);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the classes of " + model.getName(), e);
    }
    if (!classes.containsKey(modelName())) {
      throw new IllegalArgumentException(
          model.getName() + " has no class file; compile it to a folder or jar on the class path");
    }
  }

  /** Verifies the model, and returns the source of fresh classes for one run. */
  ProgramSource verify() {
    return Programs.open(classes.values(), model.getName(), model.getClassLoader());
  }

  private String modelName() {
    return model.getName().replace('.', '/');
  }

  private void addUsed(ClassPath classPath) throws IOException {
    Set<String> seen = new HashSet<>();
    Deque<String> wanted = new ArrayDeque<>(List.of(modelName()));
    while (!wanted.isEmpty()) {
      String name = wanted.pop();
      Optional<byte[]> file = seen.add(name) ? classPath.ownClass(name) : Optional.empty();
      if (file.isPresent()) {
        classes.put(name, file.get());
        ClassModel parsed = ClassFile.of().parse(file.get());
        wanted.addAll(usedBy(parsed));
        // A nested class may hold nothing but a parameter. Those beside the model are other tests'.
        if (!modelName().startsWith(name + "$")) {
          wanted.addAll(nestedIn(parsed));
        }
      }
    }
  }

  /**
   * A model may be nested in its test, which the verifier would refuse. The JVM still wants the
   * outer class in the same loader, so it gets an empty one.
   */
  private void addEnclosing(ClassPath classPath) throws IOException {
    for (String name : List.copyOf(classes.keySet())) {
      for (int end = name.lastIndexOf('$'); end > 0; end = name.lastIndexOf('$', end - 1)) {
        String outer = name.substring(0, end);
        if (!classes.containsKey(outer)) {
          classPath.ownClass(outer).ifPresent(file -> classes.put(outer, emptied(file)));
        }
      }
    }
  }

  private static List<String> usedBy(ClassModel type) {
    byte[] alone =
        ClassFile.of(
                ClassFile.ConstantPoolSharingOption.NEW_POOL,
                ClassFile.StackMapsOption.DROP_STACK_MAPS)
            .transformClass(type, ClassTransform.dropping(ModelCode::isNesting));
    List<String> names = new ArrayList<>();
    for (PoolEntry entry : ClassFile.of().parse(alone).constantPool()) {
      if (entry instanceof ClassEntry used && used.asSymbol().isClassOrInterface()) {
        names.add(used.asInternalName());
      } else if (entry instanceof Utf8Entry text) {
        TYPE_IN_DESCRIPTOR.matcher(text).results().forEach(match -> names.add(match.group(1)));
      }
    }
    return names;
  }

  private static List<String> nestedIn(ClassModel type) {
    String prefix = type.thisClass().asInternalName() + "$";
    return type.findAttribute(Attributes.innerClasses()).stream()
        .flatMap(attribute -> attribute.classes().stream())
        .map(inner -> inner.innerClass().asInternalName())
        .filter(name -> name.startsWith(prefix))
        .toList();
  }

  private static byte[] emptied(byte[] file) {
    ClassModel type = ClassFile.of().parse(file);
    return ClassFile.of()
        .build(
            type.thisClass().asSymbol(),
            empty -> type.elementStream().filter(ModelCode::isNesting).forEach(empty::with));
  }

  private static boolean isNesting(ClassElement element) {
    return element instanceof InnerClassesAttribute
        || element instanceof NestHostAttribute
        || element instanceof NestMembersAttribute
        || element instanceof EnclosingMethodAttribute;
  }
}
