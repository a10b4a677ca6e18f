package org.weftsim.weaver.copy;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessFlag;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weftsim.engine.CopiedClasses;
import org.weftsim.weaver.classes.ModelClasses;
import org.weftsim.weaver.code.Methods;

/**
 * Knows the classes that may be copied, by their original names. A copy's statics are split off
 * into <em>pieces</em>, classes named {@code Original$weft$member}, so that a model gets only the
 * factory methods that it calls, and so that the rest is woven alike for all models.
 */
final class Originals {
  static final String PIECE = "$weft$";

  /** The member name of the piece that has the static fields and their initializer. */
  static final String FIELDS = "Statics";

  static final String BUILDER = "java/lang/StringBuilder";
  static final String RANDOM = "java/util/Random";
  static final String MAKERS = "java/util/Makers";

  /** Weft's own classes that are copied under these names. */
  static final Map<String, String> STAND_INS =
      Map.of(
          BUILDER,
          "org/weftsim/weaver/standin/TextBuilder",
          ModelClasses.OBJECT,
          "org/weftsim/weaver/standin/BareObject",
          MAKERS,
          "org/weftsim/weaver/standin/Makers");

  private static final Set<String> FACTORIES =
      Set.of("java/util/Collections", "java/util/stream/Collectors", MAKERS);

  /** The default methods that return a new lambda or view. */
  private static final Pattern MAKES =
      Pattern.compile("reversed|thenComparing.*|andThen|compose|and|or|negate|sequenced[A-Z].*");

  private final ModelClasses classes;
  private final Set<String> libraries;
  private final Map<String, Optional<ClassModel>> files = new HashMap<>();

  /** Takes the prefixes of the third parties' classes that are copied. */
  Originals(ModelClasses classes, Set<String> libraries) {
    this.classes = classes;
    this.libraries = libraries;
  }

  /** Returns the top-level class of a nested class or a piece. */
  static String topOf(String name) {
    int nested = name.indexOf('$');
    return nested < 0 ? name : name.substring(0, nested);
  }

  /** Returns the class file that a class or piece is made from. */
  static String sourceOf(String name) {
    int piece = name.indexOf(PIECE);
    return piece < 0 ? name : name.substring(0, piece);
  }

  static boolean isJdk(String name) {
    return name.startsWith("java/") || name.startsWith("jdk/");
  }

  /** Returns the part of a third party's class name that stands for its library. */
  static String libraryOf(String name) {
    String[] parts = name.split("/", -1);
    return parts.length == 1
        ? topOf(name)
        : String.join("/", List.of(parts).subList(0, Math.min(3, parts.length - 1))) + "/";
  }

  ModelClasses classes() {
    return classes;
  }

  /** Returns whether a class belongs to a library that is copied. */
  boolean isInLibrary(String name) {
    return libraries.stream().anyMatch(name::startsWith) && classes.thirdParty(name).isPresent();
  }

  /** Returns whether a copy's code names the copy of a class wherever it had the class. */
  boolean isCopied(String name) {
    if (name.equals(BUILDER) || name.equals(ModelClasses.OBJECT)) {
      return false;
    } else if (name.contains(PIECE)
        || CopiedClasses.DATA.contains(topOf(name))
        || isInLibrary(name)) {
      return true;
    }
    return isJdk(name)
        && file(name).isPresent()
        && !(file(name).orElseThrow().flags().has(AccessFlag.PUBLIC) && isExported(name));
  }

  /** Returns whether a static method of a class that is not copied makes something that is. */
  boolean isFactory(String owner, String method) {
    if (FACTORIES.contains(owner)) {
      return !method.equals("toUnmodifiableList");
    } else if (owner.equals("java/util/Arrays")) {
      return method.equals("asList");
    } else if (owner.equals("java/util/Map$Entry")) {
      return Methods.sourceName(method).startsWith("comparing");
    }
    return owner.equals("java/util/Comparator") || owner.startsWith("java/util/function/");
  }

  /** Returns whether a default method of an interface that is not copied does. */
  static boolean isFactoryDefault(String owner, String method) {
    return owner.matches("java/util/(function/)?\\w+") && MAKES.matcher(method).matches();
  }

  /** Returns whether a class's static methods are split off. */
  boolean isSplit(String name) {
    if (!isCopied(name)) {
      return true;
    }
    return file(name)
        .filter(
            model ->
                model.flags().has(AccessFlag.INTERFACE)
                    || (!model.flags().has(AccessFlag.ENUM)
                        && (!isJdk(name)
                            || model.methods().stream().allMatch(Originals::servesNoObject))))
        .isPresent();
  }

  private static boolean servesNoObject(MethodModel method) {
    return method.flags().has(AccessFlag.STATIC)
        || (method.methodName().equalsString(INIT_NAME) && method.flags().has(AccessFlag.PRIVATE));
  }

  /** Returns the piece that has a static field, if one has. */
  Optional<String> holderOf(String owner, String field) {
    if (!isCopied(owner) && !FACTORIES.contains(owner)) {
      return Optional.empty();
    }
    for (String type : classes.supertypes(owner)) {
      Optional<ClassModel> model =
          file(type)
              .filter(
                  file ->
                      file.fields().stream().anyMatch(one -> one.fieldName().equalsString(field)));
      if (model.isPresent()) {
        return (isCopied(type) || type.equals(owner)) && !model.get().flags().has(AccessFlag.ENUM)
            ? Optional.of(type + PIECE + FIELDS)
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** Returns the interface whose default method a call would run unless it is overridden. */
  Optional<String> defaultOf(String owner, String name, MethodTypeDesc type) {
    if (!MAKES.matcher(name).matches()) {
      return Optional.empty();
    }
    for (String supertype : classes.supertypes(owner)) {
      Optional<Method> method =
          classes.library(supertype).stream()
              .flatMap(library -> Stream.of(library.getMethods()))
              .filter(
                  one ->
                      one.getName().equals(name)
                          && descriptorOf(one).equals(type.descriptorString()))
              .findAny();
      if (!classes.contains(supertype) && method.isPresent()) {
        String declaring = ModelClasses.nameOf(method.get().getDeclaringClass());
        return method.get().isDefault()
                && !method.get().isBridge()
                && isFactoryDefault(declaring, name)
            ? Optional.of(declaring)
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  static String descriptorOf(Method method) {
    return MethodType.methodType(method.getReturnType(), method.getParameterTypes())
        .descriptorString();
  }

  /** Returns the class file of an original, or of its stand-in under the original's name. */
  Optional<ClassModel> file(String name) {
    Optional<ClassModel> file = files.get(name);
    if (file == null) {
      String standIn = name.equals(ModelClasses.OBJECT) ? null : STAND_INS.get(name);
      file =
          (standIn == null ? classes.libraryBytes(name) : Optional.of(standIn(standIn)))
              .map(ClassFile.of()::parse);
      files.put(name, file);
    }
    return file;
  }

  /** Returns the bytes of one of the {@link #STAND_INS}. */
  static byte[] standIn(String name) {
    try (InputStream in =
        Objects.requireNonNull(Originals.class.getResourceAsStream("/" + name + ".class"))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isExported(String name) {
    return name.startsWith("java/");
  }
}
