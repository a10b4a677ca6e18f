package org.weftsim.weaver.classes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.Annotation;
import java.lang.classfile.AttributedElement;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.weftsim.engine.CopiedClasses;

/**
 * The parsed classes of one model. Every name is an internal one, as in {@code a/b/Outer$Inner}.
 */
public final class ModelClasses {
  public static final String OBJECT = "java/lang/Object";
  public static final String NUMBER = "java/lang/Number";
  public static final String LP = "org/weftsim/model/Lp";
  public static final String MODEL = "org/weftsim/model/Model";
  private static final ClassDesc STATE = ClassDesc.of("org.weftsim.model.State");

  private final SortedMap<String, ClassModel> classes = new TreeMap<>();
  private final Map<String, byte[]> bytes = new TreeMap<>();

  // Runs that share a model fill these from their own threads.
  private final Map<String, Set<String>> supertypes = new HashMap<>();
  private final Map<String, Optional<Class<?>>> libraries = new ConcurrentHashMap<>();
  private final Set<String> stateRoots = new HashSet<>();
  private final Map<String, Optional<ClassModel>> thirdParties = new ConcurrentHashMap<>();
  private final ClassLoader classPath;

  /**
   * Parses class files; throws {@link IllegalArgumentException} if one is malformed.
   *
   * @param classPath finds the JDK's classes, and any third party's that the model may use
   */
  public ModelClasses(Collection<byte[]> classFiles, ClassLoader classPath) {
    this.classPath = classPath;
    for (byte[] file : classFiles) {
      ClassModel model = ClassFile.of().parse(file);
      if (!model.isModuleInfo()) {
        classes.put(model.thisClass().asInternalName(), model);
        bytes.put(model.thisClass().asInternalName(), file);
      }
    }
    for (String name : classes.keySet()) {
      if (!CopiedClasses.isCopy(root(name))
          && superclass(root(name)).equals(OBJECT)
          && !get(name).flags().has(AccessFlag.INTERFACE)
          && asksToBeState(name)) {
        stateRoots.add(root(name));
      }
    }
  }

  /** Returns the same model after a pass. */
  public ModelClasses rewritten(Collection<byte[]> classFiles) {
    return new ModelClasses(classFiles, classPath);
  }

  /** Returns the same model with more classes. */
  public ModelClasses plus(Collection<byte[]> classFiles) {
    List<byte[]> all = new ArrayList<>(bytes.values());
    all.addAll(classFiles);
    return classFiles.isEmpty() ? this : rewritten(all);
  }

  /**
   * Returns the same model with its copies of libraries' classes left to pass for the originals.
   */
  public ModelClasses withoutCopies() {
    List<byte[]> own = new ArrayList<>();
    bytes.forEach(
        (name, file) -> {
          if (!CopiedClasses.isCopy(name)) {
            own.add(file);
          }
        });
    return own.size() == bytes.size() ? this : rewritten(own);
  }

  /** Returns the classes in name order. */
  public Collection<ClassModel> all() {
    return Collections.unmodifiableCollection(classes.values());
  }

  /** Returns the class files by name, in name order. */
  public Map<String, byte[]> bytes() {
    return Collections.unmodifiableMap(bytes);
  }

  /** Returns whether a class is the model's own. */
  public boolean contains(String name) {
    return classes.containsKey(name);
  }

  /** Returns one of the model's own classes. */
  public ClassModel get(String name) {
    return Objects.requireNonNull(classes.get(name), name);
  }

  /** Returns the kind of one of the model's own classes. */
  public Kind kind(String name) {
    if (get(name).flags().has(AccessFlag.INTERFACE)) {
      return Kind.INTERFACE;
    } else if (isSubtype(name, LP)) {
      return Kind.LP;
    } else if (isSubtype(name, "java/lang/Record")) {
      return Kind.RECORD;
    } else if (isSubtype(name, "java/lang/Enum")) {
      return Kind.ENUM;
    }
    String base = superclass(root(name));
    if (stateRoots.contains(root(name))) {
      return Kind.STATE;
    }
    return base.equals(OBJECT) || base.equals(NUMBER) ? Kind.MOVABLE : Kind.LOCAL;
  }

  /** Returns whether a class, the model's or a library's, is an interface. */
  public boolean isInterface(String name) {
    return contains(name)
        ? kind(name) == Kind.INTERFACE
        : library(name).filter(Class::isInterface).isPresent();
  }

  /** Returns the superclass of one of the model's own classes. */
  public String superclass(String name) {
    return get(name).superclass().map(ClassEntry::asInternalName).orElse(OBJECT);
  }

  /** Returns the topmost of a class and its superclasses that is the model's own. */
  public String root(String name) {
    return contains(superclass(name)) ? root(superclass(name)) : name;
  }

  /** Returns whether a class, the model's or a library's, is or inherits from another. */
  public boolean isSubtype(String name, String ancestor) {
    return supertypes(name).contains(ancestor);
  }

  /** Returns a class, then its superclasses and interfaces. */
  public synchronized Set<String> supertypes(String name) {
    Set<String> all = supertypes.get(name);
    if (all == null) {
      all = new LinkedHashSet<>(List.of(name));
      supertypes.put(name, all);
      for (String parent : parents(name)) {
        all.addAll(supertypes(parent));
      }
      all.add(OBJECT);
    }
    return all;
  }

  /** Returns the declaration that a field instruction means, if it is the model's own. */
  public Optional<FieldModel> field(String owner, String name) {
    for (String type : supertypes(owner)) {
      if (contains(type)) {
        for (FieldModel field : get(type).fields()) {
          if (field.fieldName().equalsString(name)) {
            return Optional.of(field);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Returns a method that one of the model's own classes itself declares. */
  public Optional<MethodModel> declared(String owner, String name, String descriptor) {
    for (MethodModel method : get(owner).methods()) {
      if (method.methodName().equalsString(name) && method.methodType().equalsString(descriptor)) {
        return Optional.of(method);
      }
    }
    return Optional.empty();
  }

  /** Returns a class of the JDK's, Weft's or a third party's, without initializing it. */
  public Optional<Class<?>> library(String name) {
    return libraries.computeIfAbsent(name, this::loadLibrary);
  }

  /** Returns the class file of a library class that is neither the JDK's nor Weft's. */
  public Optional<ClassModel> thirdParty(String name) {
    return thirdParties.computeIfAbsent(name, this::readThirdParty);
  }

  /** Returns the bytes of a class of the JDK's or a third party's, if there is one. */
  public Optional<byte[]> libraryBytes(String name) {
    try (InputStream in = classPath.getResourceAsStream(name + ".class")) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns what stack maps need to know of the model's classes, the JDK's and Weft's. */
  public ClassHierarchyResolver resolver() {
    return type -> {
      String name = nameOf(type);
      if (contains(name)) {
        return info(kind(name) == Kind.INTERFACE, superclass(name));
      }
      return library(name)
          .map(
              c ->
                  info(
                      c.isInterface(),
                      c.getSuperclass() == null ? null : nameOf(c.getSuperclass())))
          .orElse(null);
    };
  }

  /** Returns the internal name of a class or interface, or the descriptor of any other type. */
  public static String nameOf(ClassDesc type) {
    String descriptor = type.descriptorString();
    return type.isClassOrInterface()
        ? descriptor.substring(1, descriptor.length() - 1)
        : descriptor;
  }

  /** Returns the internal name of a loaded class. */
  public static String nameOf(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  /** Returns an annotation of a class, field or method. */
  public static Optional<Annotation> annotation(AttributedElement element, ClassDesc type) {
    for (var attribute : element.findAttributes(Attributes.runtimeVisibleAnnotations())) {
      for (Annotation annotation : attribute.annotations()) {
        if (annotation.classSymbol().equals(type)) {
          return Optional.of(annotation);
        }
      }
    }
    return Optional.empty();
  }

  /** Returns whether a class is a model or is marked as state, itself or by a supertype. */
  public boolean asksToBeState(String name) {
    for (String type : supertypes(name)) {
      if (type.equals(MODEL) || (contains(type) && annotation(get(type), STATE).isPresent())) {
        return true;
      }
    }
    return false;
  }

  private List<String> parents(String name) {
    List<String> parents = new ArrayList<>();
    if (contains(name)) {
      parents.add(superclass(name));
      for (ClassEntry face : get(name).interfaces()) {
        parents.add(face.asInternalName());
      }
    } else if (library(name).isPresent()) {
      Class<?> type = library(name).orElseThrow();
      if (type.getSuperclass() != null) {
        parents.add(nameOf(type.getSuperclass()));
      }
      for (Class<?> face : type.getInterfaces()) {
        parents.add(nameOf(face));
      }
    }
    return parents;
  }

  private static ClassHierarchyResolver.ClassHierarchyInfo info(
      boolean isInterface, @Nullable String superclass) {
    return isInterface
        ? ClassHierarchyResolver.ClassHierarchyInfo.ofInterface()
        : ClassHierarchyResolver.ClassHierarchyInfo.ofClass(
            superclass == null ? null : ClassDesc.ofInternalName(superclass));
  }

  private Optional<Class<?>> loadLibrary(String name) {
    if (CopiedClasses.isCopy(name)) {
      return loadLibrary(CopiedClasses.withOriginals(name));
    }
    ClassLoader loader = classPath;
    if (name.startsWith("org/weftsim/")) {
      loader = ModelClasses.class.getClassLoader();
    } else if (contains(name)) {
      loader = ClassLoader.getPlatformClassLoader();
    }
    try {
      return Optional.of(Class.forName(name.replace('/', '.'), false, loader));
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }

  private Optional<ClassModel> readThirdParty(String name) {
    if (name.startsWith("org/weftsim/")
        || name.startsWith("org/osgi/")
        || library(name).filter(type -> !type.getModule().isNamed()).isEmpty()) {
      return Optional.empty();
    }
    return libraryBytes(name).map(ClassFile.of()::parse);
  }
}
