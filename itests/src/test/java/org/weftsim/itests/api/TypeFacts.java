package org.weftsim.itests.api;

import static javax.lang.model.element.Modifier.ABSTRACT;
import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PROTECTED;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.SEALED;
import static javax.lang.model.element.Modifier.STATIC;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.osgi.annotation.versioning.ProviderType;

/** Chooses the lines that a {@link Listing} has for one type. */
final class TypeFacts {
  private final Elements elements;
  private final Types types;
  private final TypeElement type;
  private final boolean extensible;
  private final Signatures signatures;

  TypeFacts(Elements elements, Types types, TypeElement type) {
    this.elements = elements;
    this.types = types;
    this.type = type;
    extensible = isExtensible(type);
    signatures = new Signatures(elements, types, type, extensible);
  }

  Set<String> lines() {
    Set<String> lines = new LinkedHashSet<>();
    lines.add(signatures.ofType());
    if (extensible) {
      lines.add(Listing.EXTENSIBLE);
    }
    if (extensible
        && type.getKind() == ElementKind.INTERFACE
        && elements.isFunctionalInterface(type)) {
      lines.add("takes a lambda");
    }
    lines.addAll(fixedLists());
    supertypes(type.asType())
        .filter(each -> types.asElement(each).getModifiers().contains(PUBLIC))
        .map(each -> "is a " + Signatures.spell(each))
        .filter(line -> !line.equals("is a Object") && !Promise.namesInternalType(line))
        .sorted()
        .forEach(lines::add);
    members().stream()
        .filter(member -> !comesWithJdkSupertype(member) && !isInternal(member))
        .sorted(
            Comparator.comparing((Element member) -> member.getSimpleName().toString())
                .thenComparing(signatures::ofMember))
        .forEach(member -> lines.add(signatures.ofMember(member)));
    return lines;
  }

  private static boolean isExtensible(TypeElement type) {
    return !type.getModifiers().contains(FINAL)
        && !type.getModifiers().contains(SEALED)
        && type.getAnnotation(ProviderType.class) == null
        && !Promise.PROVIDED.contains(type.getQualifiedName().toString())
        && (type.getKind().isInterface()
            || ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .anyMatch(TypeFacts::isVisible));
  }

  /** Each is one line, since even an addition breaks an exhaustive switch or a record pattern. */
  private List<String> fixedLists() {
    List<String> lines = new ArrayList<>();
    if (type.getKind() == ElementKind.ENUM) {
      lines.add("has the constants " + namesOf(ElementKind.ENUM_CONSTANT));
    } else if (type.getKind() == ElementKind.RECORD) {
      lines.add("has the components " + namesOf(ElementKind.RECORD_COMPONENT));
    } else if (type.getModifiers().contains(SEALED)) {
      lines.add(
          "permits "
              + type.getPermittedSubclasses().stream().map(Signatures::spell).sorted().toList());
    }
    return lines;
  }

  private List<String> namesOf(ElementKind kind) {
    return type.getEnclosedElements().stream()
        .filter(member -> member.getKind() == kind)
        .map(member -> member.getSimpleName().toString())
        .toList();
  }

  private Stream<TypeMirror> supertypes(TypeMirror of) {
    return types.directSupertypes(of).stream()
        .flatMap(each -> Stream.concat(Stream.of(each), supertypes(each)));
  }

  /** Returns the members that users can reach, wherever they are declared. */
  private List<Element> members() {
    List<Element> all =
        Stream.concat(
                type.getEnclosedElements().stream(),
                supertypes(type.asType())
                    .map(types::asElement)
                    .distinct()
                    .flatMap(each -> each.getEnclosedElements().stream())
                    .filter(TypeFacts::isInherited))
            .filter(member -> member.getKind() != ElementKind.RECORD_COMPONENT)
            .filter(member -> extensible ? isVisible(member) : has(member, PUBLIC))
            .toList();
    return all.stream()
        .filter(member -> all.stream().noneMatch(each -> overrides(each, member)))
        .toList();
  }

  private static boolean isInherited(Element member) {
    return switch (member.getKind()) {
      case CONSTRUCTOR -> false;
      case METHOD -> !(has(member, STATIC) && member.getEnclosingElement().getKind().isInterface());
      default -> true;
    };
  }

  /**
   * The line of a supertype from the JDK stands for its methods, so overrides may come and go. For
   * an extensible type only those of {@code Object} are left out, as any other could be a burden.
   */
  private boolean comesWithJdkSupertype(Element member) {
    return supertypes(type.asType())
        .map(types::asElement)
        .filter(each -> each.toString().startsWith(extensible ? "java.lang.Object" : "java."))
        .flatMap(each -> each.getEnclosedElements().stream())
        .anyMatch(given -> given.equals(member) || addsNothingTo(member, given));
  }

  private boolean addsNothingTo(Element member, Element given) {
    return overrides(member, given)
        && has(member, PUBLIC) == has(given, PUBLIC)
        && !(extensible && (has(member, FINAL) || has(member, ABSTRACT)))
        && signatures.returnType(member).equals(signatures.returnType(given));
  }

  /** A member that names an internal type still counts if it can get in a subtype's way. */
  private boolean isInternal(Element member) {
    boolean burdensSubtypes =
        (extensible && has(member, ABSTRACT))
            || (Promise.CLOSED.contains(type.toString())
                && member.getKind() != ElementKind.CONSTRUCTOR);
    return !burdensSubtypes && Promise.namesInternalType(signatures.ofMember(member));
  }

  private boolean overrides(Element lower, Element upper) {
    return lower instanceof ExecutableElement overrider
        && upper instanceof ExecutableElement overridden
        && elements.overrides(overrider, overridden, type);
  }

  private static boolean isVisible(Element member) {
    return has(member, PUBLIC) || has(member, PROTECTED);
  }

  private static boolean has(Element member, Modifier modifier) {
    return member.getModifiers().contains(modifier);
  }
}
